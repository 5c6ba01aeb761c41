<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="workbench" point="org.eclipse.core.runtime.applications">
    <application><run class="org.pinchoff.app.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Pinchoff" application="org.pinchoff.app.workbench">
      <property name="appName" value="Pinchoff"/>
      <property name="aboutText" value="Pinchoff&#10;&#10;From a wafer's measurements to models that a circuit simulator runs."/>
      <property name="aboutImage" value="icons/pinchoff128.svg"/>
      <property name="windowImages" value="icons/pinchoff16.svg,icons/pinchoff32.svg,icons/pinchoff128.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.pinchoff.app.perspective" name="Pinchoff" icon="icons/pinchoff16.svg" class="org.pinchoff.app.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.pinchoff.app.welcome" name="Welcome" icon="icons/pinchoff16.svg" class="org.pinchoff.app.Welcome"/>
    <editor id="org.pinchoff.app.help" name="Help" icon="platform:/plugin/org.pinchoff.ui/icons/help.svg" class="org.pinchoff.app.help.Help"/>
  </extension>
  <!-- The welcome page's ways to start with one's own files. -->
  <extension-point id="starts" name="Ways to start"/>
  <extension point="org.pinchoff.app.starts">
    <start commandId="org.pinchoff.ui.newDevice" label="Make a model from a folder of measurements"
        description="Formats, sizes and biases are recognised. One button then fits, checks and exports."/>
    <start commandId="org.pinchoff.ui.openFile" label="Open a file"
        description="Touchstone, MDIF, CITIfile, IC-CAP, load-pull or CSV data, a shell or a model."/>
    <start commandId="org.pinchoff.ui.openFolder" label="Open a folder"
        description="It shows in the Project Explorer, and stays where it is."/>
  </extension>
  <extension point="org.eclipse.ui.cheatsheets.cheatSheetContent">
    <cheatsheet id="org.pinchoff.app.tour" name="Guided Tour" contentFile="help/tour.xml"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.pinchoff.app.showWelcome" name="Welcome" defaultHandler="org.pinchoff.app.HelpHandler"/>
    <command id="org.pinchoff.app.tour" name="Guided Tour" defaultHandler="org.pinchoff.app.HelpHandler"/>
    <command id="org.pinchoff.app.showHelp" name="Help" defaultHandler="org.pinchoff.app.HelpHandler"/>
    <command id="org.pinchoff.app.openExample" name="Open Example" defaultHandler="org.pinchoff.app.HelpHandler">
      <commandParameter id="path" name="Path" optional="false"/>
    </command>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pinchoff.app.showHelp" sequence="F1" schemeId="org.pinchoff.ui.keys"/>
  </extension>

  <!-- Wizards add their commands at menu:file?endof=new.ext. -->
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="file" label="File" mnemonic="F">
        <separator name="new.ext"/>
        <command commandId="org.pinchoff.ui.newDevice" mnemonic="N"/>
        <separator name="open" visible="true"/>
        <command commandId="org.pinchoff.ui.openFile" mnemonic="O" icon="IMG_OBJ_FOLDER"/>
        <command commandId="org.pinchoff.ui.openFolder" mnemonic="F"/>
        <separator name="close" visible="true"/>
        <command commandId="org.eclipse.ui.file.close" mnemonic="C"/>
        <command commandId="org.eclipse.ui.file.closeAll" mnemonic="l"/>
        <separator name="save" visible="true"/>
        <command commandId="org.eclipse.ui.file.save" mnemonic="S"/>
        <command commandId="org.eclipse.ui.file.saveAs" label="Save As…" mnemonic="A"/>
        <command commandId="org.eclipse.ui.file.saveAll"/>
        <separator name="work" visible="true"/>
        <command commandId="org.pinchoff.ui.build" mnemonic="B"/>
        <command commandId="org.pinchoff.ui.buildMany" mnemonic="y"/>
        <command commandId="org.pinchoff.ui.export" mnemonic="E"/>
        <separator name="data" visible="true"/>
        <command commandId="org.pinchoff.ui.extractWaves" mnemonic="W"/>
        <command commandId="org.pinchoff.ui.convert" mnemonic="v"/>
        <command commandId="org.pinchoff.ui.cancelThru" mnemonic="g"/>
        <command commandId="org.pinchoff.ui.intrinsic" mnemonic="I"/>
        <separator name="quit" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" mnemonic="x"/>
      </menu>
      <menu id="edit" label="Edit" mnemonic="E">
        <command commandId="org.eclipse.ui.edit.undo" mnemonic="U"/>
        <command commandId="org.eclipse.ui.edit.redo" mnemonic="R"/>
        <separator name="clipboard" visible="true"/>
        <command commandId="org.eclipse.ui.edit.cut" mnemonic="t"/>
        <command commandId="org.eclipse.ui.edit.copy" mnemonic="C"/>
        <command commandId="org.eclipse.ui.edit.paste" mnemonic="P"/>
        <command commandId="org.eclipse.ui.edit.selectAll" mnemonic="A"/>
      </menu>
      <menu id="window" label="Window" mnemonic="W">
        <command commandId="org.eclipse.ui.views.showView" label="Project Explorer" mnemonic="E">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.navigator.ProjectExplorer"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Problems" mnemonic="b">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ProblemView"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Properties" mnemonic="t">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.PropertySheet"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Progress" mnemonic="g">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ProgressView"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Error Log" mnemonic="L">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.pde.runtime.LogView"/>
        </command>
        <separator name="layout" visible="true"/>
        <command commandId="org.eclipse.ui.window.maximizePart" label="Maximise or Restore Editor" mnemonic="M"/>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset Layout…" mnemonic="R"/>
        <separator name="preferences" visible="true"/>
        <command commandId="org.eclipse.ui.window.preferences" label="Preferences…" mnemonic="P">
          <parameter name="preferencePageId" value="org.pinchoff.ui.preferences"/>
        </command>
      </menu>
      <menu id="help" label="Help" mnemonic="H">
        <command commandId="org.pinchoff.app.showWelcome" mnemonic="W"/>
        <command commandId="org.pinchoff.app.tour" mnemonic="T"/>
        <command commandId="org.pinchoff.app.showHelp" mnemonic="H"/>
        <separator name="about" visible="true"/>
        <command commandId="org.eclipse.ui.help.aboutAction" label="About Pinchoff" mnemonic="A"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.navigator.ProjectExplorer#PopupMenu?before=group.new">
      <command commandId="org.pinchoff.ui.newDevice"/>
      <command commandId="org.pinchoff.ui.newShellCold"/>
      <command commandId="org.pinchoff.ui.buildMany"/>
      <command commandId="org.pinchoff.ui.extractWaves"/>
      <command commandId="org.pinchoff.ui.convert"/>
      <separator name="org.pinchoff.end" visible="true"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.pinchoff.toolbar">
        <separator name="new.ext"/>
        <command commandId="org.pinchoff.ui.newDevice"/>
        <separator name="open"/>
        <command commandId="org.pinchoff.ui.openFile" icon="IMG_OBJ_FOLDER"/>
        <command commandId="org.eclipse.ui.file.save"/>
        <separator name="history" visible="true"/>
        <command id="org.pinchoff.undo" commandId="org.eclipse.ui.edit.undo"/>
        <command id="org.pinchoff.redo" commandId="org.eclipse.ui.edit.redo"/>
      </toolbar>
    </menuContribution>
  </extension>

  <!-- What the platform's bundles add and is of no use here. The activity can never be enabled. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.pinchoff.app.unused" name="Unused parts of the platform">
      <enabledWhen><not><and/></not></enabledWhen>
    </activity>
    <activityPatternBinding activityId="org.pinchoff.app.unused"
        pattern="org\.eclipse\.(team\.ui|compare|help\.ui|ui\.ide\.application)/.*"/>
    <activityPatternBinding activityId="org.pinchoff.app.unused" pattern="org\.eclipse\..*/.*[aA]ctionSet.*"/>
    <activityPatternBinding activityId="org.pinchoff.app.unused"
        pattern="org\.eclipse\.ui\.navigator\.resources/.*\.(Porting|GoInto|Goto|WorkingSet)Actions"/>
    <activityPatternBinding activityId="org.pinchoff.app.unused"
        pattern="org\.eclipse\..*/.*\.(preferencePages\.(Globalization|Editors|AutoSave|Perspectives|FileEditors|LargeFileAssociations|Decorators|Workspace|BuildOrder|FileStates|LinkedResources|ContentTypes|GeneralTextEditor|Annotations|QuickDiff|Accessibility|Spelling|LinkedMode.*|Hyperlink.*)|propertypages\.(project|resource)\..*)"/>
    <activityPatternBinding activityId="org.pinchoff.app.unused"
        pattern="org\.eclipse\..*/.*\.(views\.(BookmarkView|TaskList|AllMarkersView)|wizards\.(import|export)\..*|importer\..*|appearance|UntitledTextFileWizard)"/>
  </extension>
</plugin>

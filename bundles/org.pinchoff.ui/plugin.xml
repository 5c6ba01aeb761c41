<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
  </extension>
  <extension point="org.eclipse.ui.ide.unassociatedEditorStrategy">
    <strategy id="org.pinchoff.ui.byContent" name="Data Viewer" class="org.pinchoff.ui.internal.Editors" interactive="false"/>
  </extension>

  <extension id="problem" name="Pinchoff" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="false"/>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.pinchoff.ui.preferences" name="Pinchoff" class="org.pinchoff.ui.internal.Preferences"/>
  </extension>

  <!-- The menus themselves are laid out in org.pinchoff.app. -->
  <extension point="org.eclipse.ui.commands">
    <category id="org.pinchoff.ui.commands" name="Pinchoff"/>
    <command id="org.pinchoff.ui.openFile" name="Open File…" categoryId="org.pinchoff.ui.commands"
        defaultHandler="org.pinchoff.ui.internal.OpenHandler"/>
    <command id="org.pinchoff.ui.openFolder" name="Open Folder…" categoryId="org.pinchoff.ui.commands"
        description="Show a folder in the Project Explorer" defaultHandler="org.pinchoff.ui.internal.OpenHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pinchoff.ui.openFile" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>

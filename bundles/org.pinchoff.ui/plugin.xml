<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.pinchoff.ui.device" name="Device Editor" extensions="device" icon="icons/device.svg" default="true"
        class="org.pinchoff.ui.internal.device.DeviceEditor"/>
    <editor id="org.pinchoff.ui.model" name="Model Editor" extensions="rfmodel,xnp" icon="icons/model.svg" default="true"
        class="org.pinchoff.ui.internal.model.ModelEditor"/>
    <editor id="org.pinchoff.ui.data" name="Data Viewer" icon="icons/data.svg" default="true"
        extensions="csv,tsv,mdf,mdif,mdm,cti,citi,ts,s1p,s2p,s3p,s4p" class="org.pinchoff.ui.internal.data.DataViewer"/>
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
    <command id="org.pinchoff.ui.newDevice" name="New Device…" categoryId="org.pinchoff.ui.commands"
        description="Make a device from a folder of measurements" defaultHandler="org.pinchoff.ui.internal.device.DeviceHandler"/>
    <command id="org.pinchoff.ui.build" name="Build" categoryId="org.pinchoff.ui.commands"
        description="Fit, check and export the device's recipes"/>
    <command id="org.pinchoff.ui.buildMany" name="Build Many…" categoryId="org.pinchoff.ui.commands"
        description="Build a folder of devices or a wafer map, here or on Slurm" defaultHandler="org.pinchoff.ui.internal.device.DeviceHandler"/>
    <command id="org.pinchoff.ui.extractWaves" name="Extract Waves…" categoryId="org.pinchoff.ui.commands"
        description="Fit phasors to transient runs" defaultHandler="org.pinchoff.ui.internal.traces.ExtractWavesHandler"/>
    <command id="org.pinchoff.ui.export" name="Export Model…" categoryId="org.pinchoff.ui.commands"
        description="Write the model for a circuit simulator"/>
    <command id="org.pinchoff.ui.convert" name="Convert or Merge…" categoryId="org.pinchoff.ui.commands"
        description="Write data in another format" defaultHandler="org.pinchoff.ui.internal.data.DataHandler"/>
    <command id="org.pinchoff.ui.cancelThru" name="De-embed by Cancelling…" categoryId="org.pinchoff.ui.commands"
        description="Remove a thru from a symmetric device" defaultHandler="org.pinchoff.ui.internal.data.DataHandler"/>
    <command id="org.pinchoff.ui.intrinsic" name="Intrinsic Elements…" categoryId="org.pinchoff.ui.commands"
        description="Extract the elements inside a shell" defaultHandler="org.pinchoff.ui.internal.data.DataHandler"/>
    <command id="org.pinchoff.ui.openFile" name="Open File…" categoryId="org.pinchoff.ui.commands"
        defaultHandler="org.pinchoff.ui.internal.OpenHandler"/>
    <command id="org.pinchoff.ui.openFolder" name="Open Folder…" categoryId="org.pinchoff.ui.commands"
        description="Show a folder in the Project Explorer" defaultHandler="org.pinchoff.ui.internal.OpenHandler"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.pinchoff.ui.build" class="org.pinchoff.ui.internal.device.DeviceHandler">
      <activeWhen><with variable="activeEditorId"><equals value="org.pinchoff.ui.device"/></with></activeWhen>
    </handler>
    <handler commandId="org.pinchoff.ui.export" class="org.pinchoff.ui.internal.model.ExportHandler">
      <activeWhen><with variable="activeEditorId"><equals value="org.pinchoff.ui.model"/></with></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.pinchoff.ui.newDevice" icon="icons/device.svg"/>
    <image commandId="org.pinchoff.ui.build" icon="icons/build.svg"/>
    <image commandId="org.pinchoff.ui.export" icon="icons/export.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pinchoff.ui.build" sequence="M1+B" schemeId="org.pinchoff.ui.keys"/>
    <key commandId="org.pinchoff.ui.newDevice" sequence="M1+N" schemeId="org.pinchoff.ui.keys"/>
    <scheme id="org.pinchoff.ui.keys" name="Pinchoff" parentId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.pinchoff.ui.openFile" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <!-- Shells -->
  <extension point="org.eclipse.ui.editors">
    <editor id="org.pinchoff.ui.shell" name="Shell Editor" extensions="shell" icon="icons/shell.svg" default="true"
        class="org.pinchoff.ui.internal.shell.ShellEditor"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.pinchoff.ui.newShellCold" name="New Shell from Cold-FET Data…" categoryId="org.pinchoff.ui.commands"
        description="Extract the pads and leads from S-parameters with no drain voltage"
        defaultHandler="org.pinchoff.ui.internal.shell.ShellHandler"/>
    <command id="org.pinchoff.ui.newShellDummies" name="New Shell from Dummies…" categoryId="org.pinchoff.ui.commands"
        description="Make a shell from a measured open, short or thru"
        defaultHandler="org.pinchoff.ui.internal.shell.ShellHandler"/>
    <command id="org.pinchoff.ui.newShell" name="New Shell, Blank or from a File…" categoryId="org.pinchoff.ui.commands"
        description="Start a shell from nothing, a size table, a SPICE subcircuit or a 4-port"
        defaultHandler="org.pinchoff.ui.internal.shell.ShellHandler"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.pinchoff.ui.newShellCold" icon="icons/shell.svg"/>
    <image commandId="org.pinchoff.ui.newShellDummies" icon="icons/shell.svg"/>
    <image commandId="org.pinchoff.ui.newShell" icon="icons/shell.svg"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?endof=new.ext">
      <command commandId="org.pinchoff.ui.newShellCold"/>
      <command commandId="org.pinchoff.ui.newShellDummies"/>
      <command commandId="org.pinchoff.ui.newShell"/>
    </menuContribution>
  </extension>
  <extension point="org.pinchoff.app.starts">
    <start commandId="org.pinchoff.ui.newShellCold" label="Extract a shell from cold-FET data"
        description="The pads and leads of each size, with every regression on show."/>
    <start commandId="org.pinchoff.ui.newShellDummies" label="De-embed with an open, a short or a thru"
        description="The dummies become a shell, which you apply to any number of files."/>
  </extension>
</plugin>

<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.pinchoff.ui.device" name="Device Editor" extensions="device" icon="icons/device.svg" default="true"
        class="org.pinchoff.ui.internal.device.DeviceEditor"/>
    <editor id="org.pinchoff.ui.model" name="Model Editor" extensions="rfmodel" icon="icons/model.svg" default="true"
        class="org.pinchoff.ui.internal.model.ModelEditor"/>
    <editor id="org.pinchoff.ui.data" name="Data Viewer" icon="icons/data.svg" default="true"
        extensions="csv,tsv,mdf,mdif,mdm,cti,citi,ts,s1p,s2p,s3p,s4p,xnp" class="org.pinchoff.ui.internal.data.DataViewer"/>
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
    <command id="org.pinchoff.ui.export" name="Export Model…" categoryId="org.pinchoff.ui.commands"
        description="Write the model for a circuit simulator"/>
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
</plugin>

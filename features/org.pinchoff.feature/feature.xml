<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.pinchoff.feature" label="Pinchoff" version="0.1.0.qualifier" provider-name="Pinchoff">
  <plugin id="org.pinchoff.math" version="0.0.0"/>
  <plugin id="org.pinchoff.data" version="0.0.0"/>
  <plugin id="org.pinchoff.model" version="0.0.0"/>
  <plugin id="org.pinchoff.formats" version="0.0.0"/>
  <plugin id="org.pinchoff.shell" version="0.0.0"/>
  <plugin id="org.pinchoff.bench" version="0.0.0"/>
  <plugin id="org.pinchoff.behavioral" version="0.0.0"/>
  <plugin id="org.pinchoff.export" version="0.0.0"/>
  <plugin id="org.pinchoff.workflow" version="0.0.0"/>
  <plugin id="org.pinchoff.cli" version="0.0.0"/>
  <plugin id="org.pinchoff.charts" version="0.0.0"/>
  <plugin id="org.pinchoff.ui" version="0.0.0"/>
  <plugin id="org.pinchoff.app" version="0.0.0"/>
  <plugin id="org.pinchoff.learn" version="0.0.0"/>
  <plugin id="org.pinchoff.compact" version="0.0.0"/>
  <plugin id="org.pinchoff.passive" version="0.0.0"/>

  <!-- What the manifests require comes along by itself. These bundles are needed although none requires them. -->
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.help.ui" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.ui.cheatsheets" version="0.0.0"/>
  <plugin id="org.eclipse.ui.editors" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.ui.views.log" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" version="0.0.0" os="linux" ws="gtk" arch="x86_64"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" version="0.0.0" os="win32" ws="win32" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" version="0.0.0" os="macosx" ws="cocoa" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" version="0.0.0" os="macosx" ws="cocoa" arch="aarch64"/>
</feature>

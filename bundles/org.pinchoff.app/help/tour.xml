<?xml version="1.0" encoding="UTF-8"?>
<cheatsheet title="From a load-pull to a scaled model">
  <intro>
    <description>
      You have the load-pull of one small transistor, and need a simulator model of one five times as wide.
      The data in this tour is simulated.
    </description>
  </intro>
  <item title="Look at the measurement">
    <description>
      This is a 2x80 µm GaN HEMT at 5 GHz. Pick another <b>Drive</b>, and try the other entries under <b>Plot</b>.
      The wheel zooms, and the cursor reads values.
    </description>
    <command serialization="org.pinchoff.app.openExample(path=gan-wafer/loadpull/2x80.mdf)"/>
  </item>
  <item title="Open the device">
    <description>
      A device lists the measurements, the shell of pads and leads, and recipes. This recipe fits one file, and checks
      the model on others that the fit never sees.
    </description>
    <command serialization="org.pinchoff.app.openExample(path=gan-wafer/wafer.device)"/>
  </item>
  <item title="Build it">
    <description>
      Press <b>Build</b>, at the top right of the device. When the results appear, press <b>Open Model hemt</b>.
    </description>
  </item>
  <item title="Scale the model">
    <description>
      Solid contours are the model's, and dashed ones the data's. Set <b>Size</b> to <b>4x200</b>: the optimum load
      moves, and the data is now that of the larger transistor. Slide <b>Drive</b> too.
    </description>
  </item>
  <item title="Export it">
    <description>
      Press <b>Export</b>, and then <b>Finish</b>. For your own wafer, start with <b>File &gt; New Device</b>.
    </description>
  </item>
</cheatsheet>

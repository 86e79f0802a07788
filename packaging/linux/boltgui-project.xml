<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-boltgui-project">
    <comment>BoltGUI project</comment>
    <sub-class-of type="application/json"/>
    <icon name="boltgui"/>
    <glob pattern="*.bolt"/>
  </mime-type>
</mime-info>

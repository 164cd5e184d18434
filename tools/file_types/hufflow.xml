<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hufflow">
    <comment>hufflow compressed data</comment>
    <generic-icon name="package-x-generic"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x8fHFL"/>
    </magic>
    <glob pattern="*.hfl"/>
  </mime-type>
  <mime-type type="application/x-hufflow-compressed-tar">
    <comment>Tar archive (hufflow-compressed)</comment>
    <sub-class-of type="application/x-hufflow"/>
    <generic-icon name="package-x-generic"/>
    <glob pattern="*.tar.hfl"/>
  </mime-type>
</mime-info>

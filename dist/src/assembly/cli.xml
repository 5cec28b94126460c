<?xml version="1.0" encoding="UTF-8"?>
<!-- The command alone. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>command.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>${project.basedir}/../cli/target/bom.json</source>
      <destName>bom.cdx.json</destName>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>

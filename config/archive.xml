<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <files>
    <file><source>popreg</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
  </files>
  <fileSets>
    <fileSet><directory>${project.build.directory}/share</directory><outputDirectory>share</outputDirectory></fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <includes>
        <include>README.md</include><include>docs/**</include><include>schemas/**</include>
        <include>topology/**</include><include>src/examples/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet><outputDirectory>lib</outputDirectory><scope>runtime</scope></dependencySet>
  </dependencySets>
</assembly>

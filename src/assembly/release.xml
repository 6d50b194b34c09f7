<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <!-- Names Spark's jars, for the launcher to fetch where there is no SPARK_HOME. -->
    <file>
      <source>pom.xml</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>jobs</directory>
      <fileMode>0755</fileMode>
      <excludes>
        <exclude>benchmark</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>.</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>sample-data/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>

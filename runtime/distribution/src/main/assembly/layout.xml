<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>layout</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>../../waypost</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>../../conf</directory>
      <outputDirectory>conf</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <!-- Before Karaf's own, which these replace. -->
    <fileSet>
      <directory>src/main/etc</directory>
      <outputDirectory>etc</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>target/karaf</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>etc/**</include>
        <include>lib/boot/*.jar</include>
        <include>lib/jdk9plus/*.jar</include>
        <include>system/**</include>
      </includes>
      <excludes>
        <!-- It needs patches to the JDK's own modules, for XML libraries that no plugin uses. -->
        <exclude>lib/boot/org.apache.karaf.specs.activator*</exclude>
        <exclude>etc/equinox-debug.properties</exclude>
        <exclude>system/org/eclipse/platform/**</exclude>
        <exclude>system/org/apache/karaf/org.apache.karaf.client/**</exclude>
        <!-- In a reactor Karaf puts the descriptor in the wrong place; it is added below. -->
        <exclude>system/org/waypost/waypost-features/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>system/org/waypost/waypost-features/${project.version}</outputDirectory>
      <includes>
        <include>org.waypost:waypost-features</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>provided</scope>
      <outputDirectory>lib/launcher</outputDirectory>
      <includes>
        <include>org.waypost:*:jar</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <scope>provided</scope>
      <outputDirectory>lib/keys</outputDirectory>
      <includes>
        <include>org.slf4j:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>

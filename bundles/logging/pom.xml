<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.waypost.logging</artifactId>
  <name>Waypost logging</name>
  <description>A fragment of Pax Logging that caps the log's rate and counts the lines that are lost</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>${log4j.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessors>
            <annotationProcessor>org.apache.logging.log4j.core.config.plugins.processor.PluginProcessor</annotationProcessor>
          </annotationProcessors>
        </configuration>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- The host has all that this needs. -->
          <bnd><![CDATA[
            Fragment-Host: org.ops4j.pax.logging.pax-logging-log4j2
            Import-Package: !*
            -noextraheaders: true
            -fixupmessages: "Host * cannot be found on the classpath";is:=ignore
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

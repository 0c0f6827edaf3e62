<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.waypost.management.status</artifactId>
  <name>Waypost management status</name>
  <description>The status management module</description>

  <dependencies>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>

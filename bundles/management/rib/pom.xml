<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.waypost.management.rib</artifactId>
  <name>Waypost management rib</name>
  <description>The rib management module</description>

  <dependencies>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.security</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>

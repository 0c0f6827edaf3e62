<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>waypost</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>runtime</artifactId>
  <packaging>pom</packaging>
  <name>Waypost runtime</name>

  <modules>
    <module>launcher</module>
    <module>sdk</module>
    <module>distribution</module>
    <module>packages</module>
  </modules>
</project>

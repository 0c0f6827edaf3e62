<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.waypost.testkit</artifactId>
  <name>Waypost testkit</name>
  <description>Routers, links and applications on virtual time</description>

  <properties>
    <uses.forwarder>org.waypost.forwarder</uses.forwarder>
    <uses.config>org.waypost.config</uses.config>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.forwarder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.config</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>

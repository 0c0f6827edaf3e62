<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.waypost.cache.s3-fifo</artifactId>
  <name>Waypost cache s3-fifo</name>
  <description>The s3-fifo cache policy</description>

  <dependencies>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.cache.lru</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.cache.priority-fifo</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

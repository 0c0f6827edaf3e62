<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>itests</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>waypost-itests-harness</artifactId>
  <name>Waypost test harness</name>
  <description>Runs the built distribution and other NDN programs as processes</description>

  <dependencies>
    <!-- So that it is built first. -->
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>waypost-distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>itests</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>waypost-itests-process</artifactId>
  <name>Waypost whole-process tests</name>
  <description>The distribution as its users and their programs meet it</description>

  <dependencies>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>waypost-itests-harness</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>org.waypost.api</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.waypost</groupId>
      <artifactId>waypost-benchmarks</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

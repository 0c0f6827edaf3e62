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
    <!-- For the contracts. A plugin's project brings its own versions. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>${assertj.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The core's tests again, with sharded tables. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>2-threads</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>org/waypost/forwarder/*Test.java</includes>
              <excludes>**/*FuzzTest.java,**/ShardingTest.java</excludes>
              <reportNameSuffix>2-threads</reportNameSuffix>
              <systemPropertyVariables>
                <waypost.test.threads>2</waypost.test.threads>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>4-threads</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>org/waypost/forwarder/*Test.java</includes>
              <excludes>**/*FuzzTest.java,**/ShardingTest.java</excludes>
              <reportNameSuffix>4-threads</reportNameSuffix>
              <systemPropertyVariables>
                <waypost.test.threads>4</waypost.test.threads>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

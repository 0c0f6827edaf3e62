<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>waypost</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>itests</artifactId>
  <packaging>pom</packaging>
  <name>Waypost integration tests</name>

  <modules>
    <module>harness</module>
    <module>sync</module>
    <module>process</module>
    <module>exam</module>
    <module>baseline</module>
    <module>delivery</module>
    <module>benchmarks</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <configuration>
            <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
            <forkNode implementation="org.apache.maven.plugin.surefire.extensions.SurefireForkNodeFactory"/>
            <forkedProcessTimeoutInSeconds>1200</forkedProcessTimeoutInSeconds>
            <systemPropertyVariables>
              <waypost.root>${maven.multiModuleProjectDirectory}</waypost.root>
              <waypost.version>${project.version}</waypost.version>
              <waypost.mavenRepository>${settings.localRepository}</waypost.mavenRepository>
              <org.slf4j.simpleLogger.defaultLogLevel>warn</org.slf4j.simpleLogger.defaultLogLevel>
            </systemPropertyVariables>
          </configuration>
          <executions>
            <execution>
              <goals>
                <goal>integration-test</goal>
                <goal>verify</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>

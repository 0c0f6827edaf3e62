<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.waypost.lab</artifactId>
  <name>Waypost lab</name>
  <description>Networks of real routers in one process</description>

  <dependencies>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.forwarder</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.config</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.io</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.client</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.security</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.console</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.dashboard</artifactId><version>${project.version}</version></dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>${gson.version}</version>
    </dependency>

    <!-- What the tests' routers find on the class path, as the command does in an installation. -->
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.rib</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.transport.unix</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.strategy.best-route</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.strategy.multicast</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.strategy.asf</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.strategy.self-learning</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.cache.lru</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.cache.s3-fifo</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.dispatcher</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.status</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.faces</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.fib</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.cs</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.strategy-choice</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.routing</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.management.rib</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.routing.nlsr</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.routing.link-state</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.routing.hyperbolic</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.routing.dvr</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.routing.static</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.sync.psync</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.sync.chronosync</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.waypost</groupId><artifactId>org.waypost.sync.svs</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <!-- The lab is no plugin: it stands where the container does, and builds the core. -->
          <execution>
            <id>dependencies-point-one-way</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

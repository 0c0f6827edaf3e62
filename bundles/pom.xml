<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.waypost</groupId>
    <artifactId>waypost</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>
  <name>Waypost bundles</name>

  <modules>
    <module>packet</module>
    <module>api</module>
    <module>config</module>
    <module>boot</module>
    <module>forwarder</module>
    <module>testkit</module>
    <module>io</module>
    <module>client</module>
    <module>security</module>
    <module>rib</module>
    <module>console</module>
    <module>transport/unix</module>
    <module>transport/tcp</module>
    <module>transport/udp</module>
    <module>transport/websocket</module>
    <module>transport/ether</module>
    <module>strategy/best-route</module>
    <module>strategy/multicast</module>
    <module>strategy/asf</module>
    <module>strategy/access</module>
    <module>strategy/random</module>
    <module>strategy/self-learning</module>
    <module>strategy/ncc</module>
    <module>strategy/client-control</module>
    <module>cache/lru</module>
    <module>cache/priority-fifo</module>
    <module>cache/s3-fifo</module>
    <module>management/dispatcher</module>
    <module>management/status</module>
    <module>management/faces</module>
    <module>management/fib</module>
    <module>management/cs</module>
    <module>management/strategy-choice</module>
    <module>management/rib</module>
    <module>routing/readvertise</module>
    <module>routing/link-state</module>
    <module>routing/hyperbolic</module>
    <module>routing/nlsr</module>
    <module>sync/psync</module>
  </modules>

  <!-- Which of our bundles a bundle may compile against, beside packet and api. -->
  <properties>
    <uses.io>org.waypost.io</uses.io>
    <uses.client>org.waypost.client</uses.client>
    <uses.security>org.waypost.security</uses.security>
    <uses.forwarder>none</uses.forwarder>
    <uses.config>none</uses.config>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>dependencies-point-one-way</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>A plugin may use packet, api, io, client and security; the core only packet and api.</message>
                  <excludes>
                    <exclude>org.waypost</exclude>
                  </excludes>
                  <includes>
                    <include>org.waypost:*:*:*:test</include>
                    <include>org.waypost:org.waypost.packet</include>
                    <include>org.waypost:org.waypost.api</include>
                    <include>org.waypost:${uses.io}</include>
                    <include>org.waypost:${uses.client}</include>
                    <include>org.waypost:${uses.security}</include>
                    <include>org.waypost:${uses.forwarder}</include>
                    <include>org.waypost:${uses.config}</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <configuration>
          <bnd><![CDATA[
            Import-Package: !org.jspecify.*, *
            -noimportjava: true
            -noextraheaders: true
            -fixupmessages: "private references";is:=error
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project default="sdk">
  <property name="root" location="${basedir}/../.."/>
  <property name="sdk" location="${project.build.directory}/sdk"/>
  <property name="group" location="${sdk}/repository/org/waypost"/>

  <macrodef name="pom">
    <attribute name="path"/>
    <attribute name="artifact"/>
    <sequential>
      <copy file="${root}/@{path}/pom.xml"
            tofile="${group}/@{artifact}/${project.version}/@{artifact}-${project.version}.pom"/>
    </sequential>
  </macrodef>

  <macrodef name="bundle">
    <attribute name="path"/>
    <attribute name="name"/>
    <sequential>
      <local name="stem"/>
      <local name="place"/>
      <property name="stem" value="org.waypost.@{name}-${project.version}"/>
      <property name="place" location="${group}/org.waypost.@{name}/${project.version}"/>
      <pom path="bundles/@{path}" artifact="org.waypost.@{name}"/>
      <copy file="${root}/bundles/@{path}/target/${stem}.jar" todir="${place}"/>
      <jar basedir="${root}/bundles/@{path}/src/main/java" destfile="${place}/${stem}-sources.jar"/>
    </sequential>
  </macrodef>

  <target name="sdk">
    <delete dir="${sdk}"/>
    <pom path="." artifact="waypost"/>
    <pom path="bundles" artifact="bundles"/>

    <!-- What a plugin compiles against -->
    <bundle path="packet" name="packet"/>
    <bundle path="api" name="api"/>
    <bundle path="io" name="io"/>
    <bundle path="client" name="client"/>
    <bundle path="security" name="security"/>

    <!-- The test kit, and the core that it runs -->
    <bundle path="testkit" name="testkit"/>
    <bundle path="forwarder" name="forwarder"/>
    <bundle path="config" name="config"/>
    <bundle path="rib" name="rib"/>

    <!-- For a program that embeds the forwarder -->
    <bundle path="transport/unix" name="transport.unix"/>
    <bundle path="transport/tcp" name="transport.tcp"/>
    <bundle path="transport/udp" name="transport.udp"/>
    <bundle path="strategy/best-route" name="strategy.best-route"/>
    <bundle path="strategy/multicast" name="strategy.multicast"/>
    <bundle path="cache/lru" name="cache.lru"/>

    <!-- A new project gets the versions that this build has tested. -->
    <copy todir="${sdk}/templates" encoding="UTF-8">
      <fileset dir="${basedir}/src/main/resources/templates"/>
      <filterset>
        <filter token="project.version" value="${project.version}"/>
        <filter token="slf4j.version" value="${slf4j.version}"/>
        <filter token="ds.annotations.version" value="${ds.annotations.version}"/>
        <filter token="junit.version" value="${junit.version}"/>
        <filter token="assertj.version" value="${assertj.version}"/>
        <filter token="bnd.version" value="${bnd.version}"/>
        <filter token="resources.plugin.version" value="${resources.plugin.version}"/>
        <filter token="compiler.plugin.version" value="${compiler.plugin.version}"/>
        <filter token="jar.plugin.version" value="${jar.plugin.version}"/>
        <filter token="surefire.version" value="${surefire.version}"/>
      </filterset>
    </copy>
  </target>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<!-- A bundle of ours that is named here is also a dependency in features/pom.xml.
     With this schema version Karaf leaves services to Declarative Services, so that a plugin can
     be installed before the services that it will use. -->
<features name="waypost-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.2.1">
  <!-- Libraries -->
  <feature name="waypost-netty" version="${project.version}" description="Netty, with epoll where it loads">
    <bundle>mvn:io.netty/netty-common/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-buffer/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-resolver/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport-native-unix-common/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport-classes-epoll/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-x86_64</bundle>
    <bundle>mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-aarch_64</bundle>
  </feature>

  <feature name="waypost-netty-http" version="${project.version}" description="Netty's HTTP and WebSocket codecs">
    <feature>waypost-netty</feature>
    <bundle>mvn:io.netty/netty-codec-base/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-codec-compression/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-codec-http/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-handler/${netty.version}</bundle>
  </feature>

  <!-- The core and the bundles that plugins build on -->
  <feature name="waypost-api" version="${project.version}" description="Packets and the plugin API">
    <feature>scr</feature>
    <bundle>mvn:org.waypost/org.waypost.packet/${project.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.api/${project.version}</bundle>
  </feature>

  <feature name="waypost-io" version="${project.version}" description="Event loops and sockets">
    <feature>waypost-api</feature>
    <feature>waypost-netty</feature>
    <bundle>mvn:org.waypost/org.waypost.io/${project.version}</bundle>
  </feature>

  <feature name="waypost-client" version="${project.version}" description="An application's side of a face">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.client/${project.version}</bundle>
  </feature>

  <feature name="waypost-security" version="${project.version}" description="Keys, certificates and trust schemas">
    <feature>waypost-client</feature>
    <bundle>mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
    <bundle>mvn:org.xerial/sqlite-jdbc/${sqlite.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.security/${project.version}</bundle>
  </feature>

  <feature name="waypost-core" version="${project.version}" description="The forwarder and the RIB">
    <feature>waypost-io</feature>
    <bundle>mvn:org.waypost/org.waypost.forwarder/${project.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.rib/${project.version}</bundle>
  </feature>

  <feature name="waypost-plugins" version="${project.version}" description="Deploys, upgrades and watches plugins">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.plugins/${project.version}</bundle>
  </feature>

  <feature name="waypost-boot" version="${project.version}" description="Configuration files, reload and waypost ctl">
    <feature>shell</feature>
    <!-- With versions, so that a plugin's feature from a newer release does not replace the core. -->
    <feature version="${project.version}">waypost-netty</feature>
    <feature version="${project.version}">waypost-api</feature>
    <feature version="${project.version}">waypost-io</feature>
    <feature version="${project.version}">waypost-client</feature>
    <feature version="${project.version}">waypost-security</feature>
    <feature version="${project.version}">waypost-core</feature>
    <feature version="${project.version}">waypost-plugins</feature>
    <bundle>mvn:org.waypost/org.waypost.config/${project.version}</bundle>
    <!-- Last, as it reads the configuration, whose sections the plugins own. -->
    <bundle start-level="90">mvn:org.waypost/org.waypost.boot/${project.version}</bundle>
  </feature>

  <feature name="waypost-console" version="${project.version}" description="The ndn: commands">
    <feature>shell</feature>
    <feature>waypost-client</feature>
    <bundle>mvn:com.google.code.gson/gson/${gson.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.console/${project.version}</bundle>
  </feature>

  <feature name="waypost-dashboard" version="${project.version}" description="The web page, metrics and health">
    <feature>waypost-core</feature>
    <feature>waypost-netty-http</feature>
    <bundle>mvn:com.google.code.gson/gson/${gson.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.dashboard/${project.version}</bundle>
  </feature>

  <!-- Transports -->
  <feature name="waypost-transport-unix" version="${project.version}" description="Unix socket faces">
    <feature>waypost-io</feature>
    <bundle>mvn:org.waypost/org.waypost.transport.unix/${project.version}</bundle>
  </feature>

  <feature name="waypost-transport-tcp" version="${project.version}" description="TCP faces">
    <feature>waypost-io</feature>
    <bundle>mvn:org.waypost/org.waypost.transport.tcp/${project.version}</bundle>
  </feature>

  <feature name="waypost-transport-udp" version="${project.version}" description="UDP faces">
    <feature>waypost-io</feature>
    <bundle>mvn:org.waypost/org.waypost.transport.udp/${project.version}</bundle>
  </feature>

  <feature name="waypost-transport-websocket" version="${project.version}" description="WebSocket faces">
    <feature>waypost-io</feature>
    <feature>waypost-netty-http</feature>
    <bundle>mvn:org.waypost/org.waypost.transport.websocket/${project.version}</bundle>
  </feature>

  <feature name="waypost-transport-ether" version="${project.version}" description="Ethernet faces">
    <feature>waypost-io</feature>
    <bundle>mvn:org.waypost/org.waypost.pcap/${project.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.transport.ether/${project.version}</bundle>
  </feature>

  <!-- Strategies -->
  <feature name="waypost-strategy-best-route" version="${project.version}" description="The best-route strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.best-route/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-multicast" version="${project.version}" description="The multicast strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.multicast/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-asf" version="${project.version}" description="The asf strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.asf/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-access" version="${project.version}" description="The access strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.access/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-random" version="${project.version}" description="The random strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.random/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-self-learning" version="${project.version}" description="The self-learning strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.self-learning/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-ncc" version="${project.version}" description="The ncc strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.ncc/${project.version}</bundle>
  </feature>

  <feature name="waypost-strategy-client-control" version="${project.version}" description="The client-control strategy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.strategy.client-control/${project.version}</bundle>
  </feature>

  <!-- Cache policies -->
  <feature name="waypost-cache-lru" version="${project.version}" description="The lru cache policy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.cache.lru/${project.version}</bundle>
  </feature>

  <feature name="waypost-cache-priority-fifo" version="${project.version}" description="The priority-fifo cache policy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.cache.priority-fifo/${project.version}</bundle>
  </feature>

  <feature name="waypost-cache-s3-fifo" version="${project.version}" description="The s3-fifo cache policy">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.cache.s3-fifo/${project.version}</bundle>
  </feature>

  <!-- Management -->
  <feature name="waypost-management-dispatcher" version="${project.version}" description="Receives and authorizes management requests">
    <feature>waypost-security</feature>
    <bundle>mvn:org.waypost/org.waypost.management.dispatcher/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-status" version="${project.version}" description="The status management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.status/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-faces" version="${project.version}" description="The faces management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.faces/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-fib" version="${project.version}" description="The fib management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.fib/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-cs" version="${project.version}" description="The cs management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.cs/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-strategy-choice" version="${project.version}" description="The strategy-choice management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.strategy-choice/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-rib" version="${project.version}" description="The rib management module">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.rib/${project.version}</bundle>
  </feature>

  <feature name="waypost-management-routing" version="${project.version}" description="The routing management module and console commands">
    <feature>waypost-management-dispatcher</feature>
    <bundle>mvn:org.waypost/org.waypost.management.routing/${project.version}</bundle>
  </feature>

  <!-- Routing -->
  <feature name="waypost-routing-readvertise" version="${project.version}" description="Prefix propagation and readvertising to NLSR">
    <feature>waypost-security</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.readvertise/${project.version}</bundle>
  </feature>

  <feature name="waypost-routing-link-state" version="${project.version}" description="Link-state route calculation">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.link-state/${project.version}</bundle>
  </feature>

  <feature name="waypost-routing-hyperbolic" version="${project.version}" description="Hyperbolic route calculation">
    <feature>waypost-api</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.hyperbolic/${project.version}</bundle>
  </feature>

  <feature name="waypost-routing-nlsr" version="${project.version}" description="The NLSR routing protocol">
    <feature>waypost-client</feature>
    <feature>waypost-security</feature>
    <feature>waypost-strategy-multicast</feature>
    <feature>waypost-sync-psync</feature>
    <feature>waypost-routing-link-state</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.nlsr/${project.version}</bundle>
  </feature>

  <feature name="waypost-routing-static" version="${project.version}" description="Configured and saved routes">
    <feature>waypost-client</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.static/${project.version}</bundle>
  </feature>

  <feature name="waypost-routing-dvr" version="${project.version}" description="Distance-vector routing">
    <feature>waypost-client</feature>
    <bundle>mvn:org.waypost/org.waypost.routing.dvr/${project.version}</bundle>
  </feature>

  <!-- Sync protocols -->
  <feature name="waypost-sync-psync" version="${project.version}" description="The PSync protocol">
    <feature>waypost-client</feature>
    <bundle>mvn:org.waypost/org.waypost.sync.psync/${project.version}</bundle>
  </feature>

  <feature name="waypost-sync-chronosync" version="${project.version}" description="The ChronoSync protocol">
    <feature>waypost-client</feature>
    <bundle>mvn:commons-codec/commons-codec/1.19.0</bundle>
    <bundle>mvn:commons-io/commons-io/2.20.0</bundle>
    <bundle>mvn:org.apache.commons/commons-lang3/3.18.0</bundle>
    <bundle>mvn:org.apache.commons/commons-compress/${commons.compress.version}</bundle>
    <bundle>mvn:org.waypost/org.waypost.sync.chronosync/${project.version}</bundle>
  </feature>

  <feature name="waypost-sync-svs" version="${project.version}" description="State Vector Sync">
    <feature>waypost-client</feature>
    <bundle>mvn:org.waypost/org.waypost.sync.svs/${project.version}</bundle>
  </feature>

  <!-- Sets -->
  <feature name="waypost-minimal" version="${project.version}" description="A forwarder that NFD's applications and tools can use">
    <feature>waypost-boot</feature>
    <feature>waypost-transport-unix</feature>
    <feature>waypost-transport-tcp</feature>
    <feature>waypost-transport-udp</feature>
    <feature>waypost-strategy-best-route</feature>
    <feature>waypost-strategy-multicast</feature>
    <feature>waypost-cache-lru</feature>
    <feature>waypost-management-status</feature>
    <feature>waypost-management-faces</feature>
    <feature>waypost-management-fib</feature>
    <feature>waypost-management-cs</feature>
    <feature>waypost-management-strategy-choice</feature>
    <feature>waypost-management-rib</feature>
    <feature>waypost-management-routing</feature>
  </feature>

  <feature name="waypost-edge" version="${project.version}" description="A router for end hosts and access networks">
    <feature>waypost-minimal</feature>
    <feature>waypost-console</feature>
    <feature>waypost-transport-websocket</feature>
    <feature>waypost-transport-ether</feature>
    <feature>waypost-strategy-access</feature>
    <feature>waypost-strategy-self-learning</feature>
    <feature>waypost-routing-readvertise</feature>
    <feature>waypost-routing-static</feature>
  </feature>

  <feature name="waypost-full" version="${project.version}" description="Every plugin">
    <feature>waypost-edge</feature>
    <feature>waypost-dashboard</feature>
    <feature>waypost-strategy-asf</feature>
    <feature>waypost-strategy-random</feature>
    <feature>waypost-strategy-ncc</feature>
    <feature>waypost-strategy-client-control</feature>
    <feature>waypost-cache-priority-fifo</feature>
    <feature>waypost-cache-s3-fifo</feature>
    <feature>waypost-sync-psync</feature>
    <feature>waypost-routing-nlsr</feature>
    <feature>waypost-routing-hyperbolic</feature>
    <feature>waypost-routing-dvr</feature>
    <feature>waypost-sync-chronosync</feature>
    <feature>waypost-sync-svs</feature>
  </feature>
</features>

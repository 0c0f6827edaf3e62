<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <!-- Otherwise installing a plugin can restart the core, through an optional import. -->
    <edit>
      <file>org.apache.karaf.features.cfg</file>
      <operation>put</operation>
      <key>autoRefresh</key>
      <value>false</value>
    </edit>
    <edit>
      <file>org.apache.karaf.kar.cfg</file>
      <operation>put</operation>
      <key>noAutoRefreshBundles</key>
      <value>true</value>
    </edit>
    <edit>
      <file>org.apache.felix.fileinstall-deploy.cfg</file>
      <operation>put</operation>
      <key>felix.fileinstall.optionalImportRefreshScope</key>
      <value>none</value>
    </edit>
    <!-- Jars in deploy/ are left to the plugins bundle. -->
    <edit>
      <file>org.apache.felix.fileinstall-deploy.cfg</file>
      <operation>put</operation>
      <key>felix.fileinstall.filter</key>
      <value>[^.].*[.](kar|xml)</value>
    </edit>
    <edit>
      <file>org.apache.felix.fileinstall-deploy.cfg</file>
      <operation>put</operation>
      <key>felix.fileinstall.noInitialDelay</key>
      <value>true</value>
    </edit>
    <!-- Outside Karaf's cache, which a new installation empties. -->
    <edit>
      <file>org.apache.karaf.kar.cfg</file>
      <operation>put</operation>
      <key>karStorage</key>
      <value>${karaf.base}/kar</value>
    </edit>
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.require.successful.features.boot</key>
      <value>true</value>
    </edit>
  </edits>
</property-edits>

<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0"/>

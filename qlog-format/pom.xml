<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>qlog-format</artifactId>
  <description>What writers and readers share: binary records and the journal. It has no public API</description>
</project>

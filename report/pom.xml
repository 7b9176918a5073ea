<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sysrel</groupId>
    <artifactId>sysrel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sysrel-report</artifactId>
  <name>sysrel report</name>
  <description>A study's record as a page of HTML.</description>

  <properties>
    <tests.jvm>${brief.tests.jvm}</tests.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.sysrel</groupId>
      <artifactId>sysrel-protocol</artifactId>
    </dependency>
  </dependencies>
</project>

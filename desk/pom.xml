<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relot</groupId>
    <artifactId>relot</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>desk</artifactId>

  <dependencies>
    <dependency>
      <groupId>relot</groupId>
      <artifactId>reports</artifactId>
    </dependency>
    <dependency>
      <groupId>relot</groupId>
      <artifactId>feeds</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

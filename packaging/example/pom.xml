<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>trial</artifactId>
  <version>1</version>
  <description>A project outside this one, with one dependency.</description>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <lngca.version>0.3.0</lngca.version>
    <lngca.repository>file://${project.basedir}/../../dist/maven</lngca.repository>
  </properties>

  <!-- Not needed after `mvn install` in lngca. -->
  <repositories>
    <repository>
      <id>lngca</id>
      <url>${lngca.repository}</url>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.lngca</groupId>
      <artifactId>lngca-batch</artifactId>
      <version>${lngca.version}</version>
    </dependency>
  </dependencies>
</project>

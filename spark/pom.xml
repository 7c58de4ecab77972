<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lngca</groupId>
    <artifactId>lngca-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>lngca-spark</artifactId>
  <description>Batches on Apache Spark.</description>

  <properties>
    <!-- The job's jar takes a minute to compress, so the quick tests leave it out. -->
    <lngca.skipSparkJar>true</lngca.skipSparkJar>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Spark's Scala module for Jackson refuses any other version than its own. -->
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-databind</artifactId>
        <version>2.21.2</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.lngca</groupId>
      <artifactId>lngca-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <!-- Spark brings its own logging. -->
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.2.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <skip>${lngca.skipSparkJar}</skip>
              <outputFile>${project.build.directory}/lngca-spark.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <!-- Spark has these too, and its versions would win. -->
              <relocations>
                <relocation>
                  <pattern>com.fasterxml.jackson.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.jackson.</shadedPattern>
                </relocation>
                <!-- The other Commons libraries that ND4J needs are taken from Spark. One relocation
                     with a list of includes would do, but matching those takes minutes. -->
                <relocation>
                  <pattern>org.apache.commons.codec.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.commons.codec.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.compress.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.commons.compress.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.csv.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.commons.csv.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.io.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.commons.io.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jtransforms.</pattern>
                  <shadedPattern>org.lngca.internal.shaded.jtransforms.</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                    <!-- The workbook reader's XML parser must not become Spark's. -->
                    <exclude>META-INF/services/javax.xml.stream.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.lngca.spark.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The tests submit the shaded jar, so they run once it is built. -->
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>slow</id>
      <properties>
        <lngca.skipSparkJar>false</lngca.skipSparkJar>
      </properties>
    </profile>
    <profile>
      <id>no-tests-run</id>
      <activation>
        <property>
          <name>skipTests</name>
        </property>
      </activation>
      <properties>
        <lngca.skipSparkJar>false</lngca.skipSparkJar>
      </properties>
    </profile>
    <profile>
      <id>no-tests-built</id>
      <activation>
        <property>
          <name>maven.test.skip</name>
        </property>
      </activation>
      <properties>
        <lngca.skipSparkJar>false</lngca.skipSparkJar>
      </properties>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modeler</groupId>
    <artifactId>modeler</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>modeler-core</artifactId>
  <name>Modeler Core</name>
  <description>The solver and the file readers: the one dependency that a user adds.</description>

  <dependencies>
    <dependency>
      <groupId>dev.modeler</groupId>
      <artifactId>modeler-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
      <version>1.3</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Reads the JSON of reports, and writes their records as an application would. -->
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.22.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Runs the conformance kit on the backend in the docs. -->
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Tests run on the class path. Compiled there too, they may use java.xml to read SVG. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin>
        <!-- The test jar holds the conformance kit and what it needs, and none of our own tests. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>conformance-kit</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>dev/modeler/conformance/Audit*.class</include>
                <include>dev/modeler/conformance/BackendConformance*.class</include>
                <include>dev/modeler/conformance/Proofs*.class</include>
                <include>dev/modeler/conformance/Samples*.class</include>
                <include>dev/modeler/conformance/Searches*.class</include>
                <include>dev/modeler/testing/Corpus*.class</include>
                <include>dev/modeler/testing/ExactOracle*.class</include>
                <include>dev/modeler/testing/MarketSplit*.class</include>
                <include>dev/modeler/testing/Optimality*.class</include>
                <include>dev/modeler/testing/Packing*.class</include>
                <include>dev/modeler/testing/Programs*.class</include>
                <include>dev/modeler/testing/RandomPrograms*.class</include>
                <include>dev/modeler/testing/Sketch*.class</include>
                <include>dev/modeler/testing/StoppingChecks*.class</include>
              </includes>
              <excludes>
                <exclude>**/*Test.class</exclude>
                <exclude>**/*Test$*.class</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Opens reports in headless Chromium, which is found on PATH or named by -Dchromium=FILE. -->
    <profile>
      <id>browser</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <browser>true</browser>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

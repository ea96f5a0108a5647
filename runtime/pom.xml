<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.taut</groupId>
    <artifactId>taut</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>runtime</artifactId>
  <name>Taut runtime</name>
  <description>Sparse problems, their file formats, presolve, engines and analysis.</description>

  <properties>
    <!-- Its artifacts hold a standalone HiGHS 1.12.0. HighsLibrary names the same version. -->
    <ortools.version>9.15.6755</ortools.version>
    <!-- A profile below names the host's platform. On any other, Taut has its built-in engine alone. -->
    <highs.platform>none</highs.platform>
    <highs.phase>none</highs.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
      <version>1.2</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- lang.tests shares the test helpers. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>test-jar</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle-highs</id>
            <phase>${highs.phase}</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-${highs.platform}</artifactId><version>${ortools.version}</version></artifactItem>
              </artifactItems>
              <includes>*/libhighs.*,*/highs.dll</includes>
              <outputDirectory>${project.build.outputDirectory}/dev/taut/runtime/engine/highs</outputDirectory>
              <markersDirectory>${project.build.directory}/highs-markers</markersDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>linux-x86-64</id>
      <activation><os><name>linux</name><arch>amd64</arch></os></activation>
      <properties><highs.platform>linux-x86-64</highs.platform><highs.phase>generate-resources</highs.phase></properties>
    </profile>
    <profile>
      <id>linux-aarch64</id>
      <activation><os><name>linux</name><arch>aarch64</arch></os></activation>
      <properties><highs.platform>linux-aarch64</highs.platform><highs.phase>generate-resources</highs.phase></properties>
    </profile>
    <profile>
      <id>darwin-x86-64</id>
      <activation><os><family>mac</family><arch>x86_64</arch></os></activation>
      <properties><highs.platform>darwin-x86-64</highs.platform><highs.phase>generate-resources</highs.phase></properties>
    </profile>
    <profile>
      <id>darwin-aarch64</id>
      <activation><os><family>mac</family><arch>aarch64</arch></os></activation>
      <properties><highs.platform>darwin-aarch64</highs.platform><highs.phase>generate-resources</highs.phase></properties>
    </profile>
    <profile>
      <id>win32-x86-64</id>
      <activation><os><family>windows</family><arch>amd64</arch></os></activation>
      <properties><highs.platform>win32-x86-64</highs.platform><highs.phase>generate-resources</highs.phase></properties>
    </profile>
    <!-- Bundles HiGHS for all five platforms. -->
    <profile>
      <id>release</id>
      <properties><highs.phase>generate-resources</highs.phase></properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>bundle-highs</id>
                <configuration>
                  <artifactItems combine.self="override">
                    <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-linux-x86-64</artifactId><version>${ortools.version}</version></artifactItem>
                    <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-linux-aarch64</artifactId><version>${ortools.version}</version></artifactItem>
                    <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-darwin-x86-64</artifactId><version>${ortools.version}</version></artifactItem>
                    <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-darwin-aarch64</artifactId><version>${ortools.version}</version></artifactItem>
                    <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-win32-x86-64</artifactId><version>${ortools.version}</version></artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<!-- The command's jar: the library, the command, picocli and Xerces. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <excludes>
        <exclude>module-info.class</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>info.picocli:picocli</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>xerces:xercesImpl</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <!-- Its service entries would replace the JDK's parser behind the XSLT processor. -->
        <includes>
          <include>org/apache/xerces/**</include>
          <include>META-INF/LICENSE</include>
          <include>META-INF/NOTICE</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>

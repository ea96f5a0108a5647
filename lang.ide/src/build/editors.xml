<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps that need Node.js. Without it they are left out, unless CI=true. -->
<project xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property environment="environment"/>
  <condition property="npm" value="npm.cmd" else="npm"><os family="windows"/></condition>
  <condition property="isRequired" else="false"><equals arg1="${environment.CI}" arg2="true"/></condition>
  <condition property="canBuild">
    <or>
      <istrue value="${isRequired}"/>
      <available file="${npm}" filepath="${environment.PATH}${path.separator}${environment.Path}"/>
    </or>
  </condition>

  <macrodef name="npm">
    <attribute name="line"/>
    <attribute name="required" default="${isRequired}"/>
    <sequential>
      <exec executable="${npm}" failonerror="@{required}"><arg line="@{line}"/></exec>
    </sequential>
  </macrodef>

  <target name="bundle">
    <echo level="warning" unless:set="canBuild">npm was not found, so the browser editor and the VS Code extension are left out.</echo>
    <sequential if:set="canBuild">
      <uptodate property="isInstalled" srcfile="package-lock.json" targetfile="node_modules/.package-lock.json"/>
      <npm line="ci --include=dev --prefer-offline --fetch-retries=1" unless:set="isInstalled"/>
      <npm line="run --silent build"/>
    </sequential>
  </target>

  <target name="lint">
    <npm line="run --silent lint" required="true" if:set="canBuild"/>
  </target>

  <!-- A .vsix is a zip archive with a manifest. -->
  <target name="vsix">
    <available property="isBundled" file="target/vscode/extension.js"/>
    <sequential if:set="isBundled">
      <copy todir="target/vscode" overwrite="true" encoding="UTF-8">
        <fileset dir="src/main/vscode" includes="*.json *.vsixmanifest"/>
        <filterset><filter token="version" value="${project.version}"/></filterset>
      </copy>
      <unzip src="target/taut-${project.version}.zip" dest="target/vscode-licenses">
        <patternset includes="*/licenses/**"/>
        <!-- Every part of a package needs a known extension. -->
        <chainedmapper><cutdirsmapper dirs="2"/><regexpmapper from="^(.*?)(\.txt)?$" to="\1.txt"/></chainedmapper>
      </unzip>
      <zip destfile="target/taut-${project.version}.vsix" filesonly="true">
        <zipfileset file="target/vscode/extension.vsixmanifest"/>
        <zipfileset file="src/main/vscode/content-types.xml" fullpath="[Content_Types].xml"/>
        <zipfileset dir="target/vscode" excludes="*.vsixmanifest" prefix="extension"/>
        <zipfileset file="target/taut.jar" prefix="extension"/>
        <zipfileset file="../LICENSE" fullpath="extension/LICENSE.txt"/>
        <zipfileset dir="target/vscode-licenses" prefix="extension/licenses"/>
      </zip>
    </sequential>
  </target>
</project>

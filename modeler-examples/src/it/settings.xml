<?xml version="1.0" encoding="UTF-8"?>
<!--
  Added to the user's settings. The projects have a local repository of their own, and fill it from
  the user's before they download. Snapshots are off, so that no older Modeler comes from there.
-->
<settings>
  <mirrors>
    <mirror>
      <!-- A mirror for this very id wins over a user's mirror of *. -->
      <id>users-local-repository</id>
      <mirrorOf>users-local-repository</mirrorOf>
      <url>@localRepositoryUrl@</url>
    </mirror>
  </mirrors>
  <profiles>
    <profile>
      <id>users-local-repository</id>
      <repositories>
        <repository>
          <id>users-local-repository</id>
          <url>@localRepositoryUrl@</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
          <snapshots>
            <enabled>false</enabled>
          </snapshots>
        </repository>
      </repositories>
      <pluginRepositories>
        <pluginRepository>
          <id>users-local-repository</id>
          <url>@localRepositoryUrl@</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
          <snapshots>
            <enabled>false</enabled>
          </snapshots>
        </pluginRepository>
      </pluginRepositories>
    </profile>
  </profiles>
  <activeProfiles>
    <activeProfile>users-local-repository</activeProfile>
  </activeProfiles>
</settings>

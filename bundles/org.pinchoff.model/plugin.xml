<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:pinchoff:documents" class="org.pinchoff.model.documents.DocumentsPackage"/>
    <package uri="urn:pinchoff:shells" class="org.pinchoff.model.shells.ShellsPackage"/>
    <package uri="urn:pinchoff:tables" class="org.pinchoff.model.tables.TablesPackage"/>
  </extension>
</plugin>

<!-- Razor creates and fills a tag helper by reflection. An app that names neither type keeps neither. -->
<linker>
  <assembly fullname="ActionSelectors">
    <type fullname="ActionSelectors.ButtonTagHelper" preserve="all" required="false" />
    <type fullname="ActionSelectors.ButtonFormTagHelper" preserve="all" required="false" />
  </assembly>
</linker>

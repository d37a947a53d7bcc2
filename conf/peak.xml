<!DOCTYPE Combination SYSTEM 'HistFactorySchema.dtd'>
<!-- SYNTHETIC: an invented search for a peak at 130 GeV, in HistFactory's XML. -->
<Combination OutputFilePrefix="peak">
  <Input>peak-channel.xml</Input>
  <Measurement Name="search" Lumi="1" LumiRelErr="0.02">
    <POI>mu</POI>
  </Measurement>
  <Measurement Name="no-slope" Lumi="1" LumiRelErr="0.02">
    <POI>mu</POI>
    <ParamSetting Const="True">alpha_slope</ParamSetting>
  </Measurement>
</Combination>

<!DOCTYPE Channel SYSTEM 'HistFactorySchema.dtd'>
<!-- SYNTHETIC: the one channel of peak.xml. -->
<Channel Name="search" InputFile="resonance.root" HistoPath="search">
  <Data HistoName="data_obs"/>
  <StatErrorConfig RelErrorThreshold="0" ConstraintType="Gaussian"/>
  <Sample Name="signal" HistoName="signal130" NormalizeByTheory="True">
    <NormFactor Name="mu" Val="1" Low="0" High="10"/>
    <HistoSys Name="scale" HistoNameLow="signal130_scaleDown" HistoNameHigh="signal130_scaleUp"/>
  </Sample>
  <Sample Name="continuum" HistoName="continuum" NormalizeByTheory="True">
    <!-- Like its sample, a HistoSys inherits the channel's InputFile and HistoPath. -->
    <OverallSys Name="rate" Low="0.9" High="1.1"/>
    <HistoSys Name="slope" HistoNameLow="continuum_slopeDown" HistoNameHigh="continuum_slopeUp"/>
    <StatError Activate="True"/>
  </Sample>
</Channel>

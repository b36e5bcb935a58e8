<instance format="XCSP3" type="COP">
  <variables>
    <array id="start" size="[4]"> 0..12 </array>
  </variables>
  <constraints>
    <cumulative note="Four jobs share a crew of three.">
      <origins> start[] </origins>
      <lengths> 3 2 4 1 </lengths>
      <heights> 2 2 1 3 </heights>
      <condition> (le,3) </condition>
    </cumulative>
    <allDifferent> start[] </allDifferent>
    <intension> le(add(start[0],3),start[3]) </intension>
  </constraints>
  <objectives>
    <minimize type="sum"> start[] </minimize>
  </objectives>
</instance>

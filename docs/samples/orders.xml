<orders xmlns:t="urn:types">
  <order id="1">t:Tea</order>
  <order id="2">t:Cake</order>
  <order id="3">t:Jam</order>
</orders>

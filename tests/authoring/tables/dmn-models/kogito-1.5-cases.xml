<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <modelName>kogito-1.5.dmn</modelName>
  <testCase id="1">
    <description>Rules that agree</description>
    <inputNode name="Number of Guests"><value xsi:type="xsd:decimal">2</value></inputNode>
    <inputNode name="Start"><value xsi:type="xsd:time">08:00:00</value></inputNode>
    <resultNode name="Room"><expected><value xsi:type="xsd:string">Snug</value></expected></resultNode>
    <resultNode name="Staff Needed"><expected><value xsi:type="xsd:decimal">1</value></expected></resultNode>
    <resultNode name="Deposit"><expected><value xsi:type="xsd:boolean">false</value></expected></resultNode>
  </testCase>
  <testCase id="2">
    <description>Three decisions in a row</description>
    <inputNode name="Number of Guests"><value xsi:type="xsd:decimal">40</value></inputNode>
    <inputNode name="Start"><value xsi:type="xsd:time">18:00:00</value></inputNode>
    <resultNode name="Room"><expected><value xsi:type="xsd:string">Hall</value></expected></resultNode>
    <resultNode name="Staff Needed"><expected><value xsi:type="xsd:decimal">3.5</value></expected></resultNode>
    <resultNode name="Deposit"><expected><value xsi:type="xsd:boolean">true</value></expected></resultNode>
  </testCase>
  <testCase id="3">
    <description>Rules that differ</description>
    <inputNode name="Number of Guests"><value xsi:type="xsd:decimal">13</value></inputNode>
    <inputNode name="Start"><value xsi:type="xsd:time">12:00:00</value></inputNode>
    <resultNode name="Room" errorResult="true"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
  <testCase id="4">
    <description>Outside the constraint of the type</description>
    <inputNode name="Number of Guests"><value xsi:type="xsd:decimal">41</value></inputNode>
    <inputNode name="Start"><value xsi:type="xsd:time">12:00:00</value></inputNode>
    <resultNode name="Room" errorResult="true"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
</testCases>

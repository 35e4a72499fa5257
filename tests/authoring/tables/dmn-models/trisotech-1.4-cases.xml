<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <modelName>trisotech-1.4.dmn</modelName>
  <testCase id="1">
    <description>Two rules, in order</description>
    <inputNode name="Due Date"><value xsi:type="xsd:date">2024-07-01</value></inputNode>
    <inputNode name="Balance (EUR)"><value xsi:type="xsd:decimal">-6</value></inputNode>
    <resultNode name="Notices to Send"><expected><list><item><component name="Notice"><value xsi:type="xsd:string">Final</value></component><component name="Send at"><value xsi:type="xsd:dateTime">2025-02-01T09:00:00+00:00</value></component></item><item><component name="Notice"><value xsi:type="xsd:string">Statement</value></component><component name="Send at"><value xsi:nil="true"/></component></item></list></expected></resultNode>
  </testCase>
  <testCase id="2">
    <description>On the open start</description>
    <inputNode name="Due Date"><value xsi:type="xsd:date">2024-06-30</value></inputNode>
    <inputNode name="Balance (EUR)"><value xsi:type="xsd:decimal">-6</value></inputNode>
    <resultNode name="Notices to Send"><expected><list><item><component name="Notice"><value xsi:type="xsd:string">Final</value></component><component name="Send at"><value xsi:type="xsd:dateTime">2025-02-01T09:00:00Z</value></component></item></list></expected></resultNode>
  </testCase>
  <testCase id="3">
    <description>Null is neither inside a range nor outside it</description>
    <inputNode name="Due Date"><value xsi:type="xsd:date">2024-07-01</value></inputNode>
    <inputNode name="Balance (EUR)"><value xsi:nil="true"/></inputNode>
    <resultNode name="Notices to Send"><expected><list><item><component name="Notice"><value xsi:type="xsd:string">Ask</value></component><component name="Send at"><value xsi:nil="true"/></component></item></list></expected></resultNode>
  </testCase>
  <testCase id="4">
    <description>No rule</description>
    <inputNode name="Due Date"><value xsi:type="xsd:date">2025-06-30</value></inputNode>
    <inputNode name="Balance (EUR)"><value xsi:type="xsd:decimal">100</value></inputNode>
    <resultNode name="Notices to Send"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
</testCases>

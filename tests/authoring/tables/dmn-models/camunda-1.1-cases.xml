<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <modelName>camunda-1.1.dmn</modelName>
  <testCase id="1">
    <description>Below a negative bound</description>
    <inputNode name="temperature"><value xsi:type="xsd:decimal">-10.5</value></inputNode>
    <inputNode name="readAt"><value xsi:type="xsd:dateTime">2025-07-01T08:00:00</value></inputNode>
    <inputNode name="onCall"><value xsi:type="xsd:boolean">true</value></inputNode>
    <resultNode name="Heating level"><expected><value xsi:type="xsd:string">full</value></expected></resultNode>
    <resultNode name="Crew"><expected><list><item><value xsi:type="xsd:string">boiler</value></item><item><value xsi:type="xsd:string">porter</value></item><item><value xsi:type="xsd:string">desk</value></item></list></expected></resultNode>
  </testCase>
  <testCase id="2">
    <description>On both closed ends</description>
    <inputNode name="temperature"><value xsi:type="xsd:decimal">-10</value></inputNode>
    <inputNode name="readAt"><value xsi:type="xsd:dateTime">2026-04-01T00:00:00</value></inputNode>
    <inputNode name="onCall"><value xsi:type="xsd:boolean">false</value></inputNode>
    <resultNode name="Heating level"><expected><value xsi:type="xsd:string">full</value></expected></resultNode>
    <resultNode name="Crew"><expected><list><item><value xsi:type="xsd:string">boiler</value></item><item><value xsi:type="xsd:string">desk</value></item></list></expected></resultNode>
  </testCase>
  <testCase id="3">
    <description>On an open end</description>
    <inputNode name="temperature"><value xsi:type="xsd:decimal">0</value></inputNode>
    <inputNode name="readAt"><value xsi:type="xsd:dateTime">2026-01-01T00:00:00</value></inputNode>
    <inputNode name="onCall"><value xsi:type="xsd:boolean">true</value></inputNode>
    <resultNode name="Heating level"><expected><value xsi:type="xsd:string">low</value></expected></resultNode>
    <resultNode name="Crew"><expected><list><item><value xsi:type="xsd:string">porter</value></item><item><value xsi:type="xsd:string">desk</value></item></list></expected></resultNode>
  </testCase>
  <testCase id="4">
    <description>A second too late, on an open start</description>
    <inputNode name="temperature"><value xsi:type="xsd:decimal">-0.5</value></inputNode>
    <inputNode name="readAt"><value xsi:type="xsd:dateTime">2026-04-01T00:00:01</value></inputNode>
    <inputNode name="onCall"><value xsi:type="xsd:boolean">true</value></inputNode>
    <resultNode name="Heating level"><expected><value xsi:type="xsd:string">off</value></expected></resultNode>
    <resultNode name="Crew"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
</testCases>

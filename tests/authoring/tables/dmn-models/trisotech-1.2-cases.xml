<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <modelName>trisotech-1.2.dmn</modelName>
  <testCase id="1">
    <description>The later rule has priority, and a dash gives nothing</description>
    <inputNode name="Club Member"><component name="Age in years"><value xsi:type="xsd:decimal">5</value></component><component name="Plan"><value xsi:type="xsd:string">Yearly</value></component></inputNode>
    <resultNode name="Fee Terms"><expected><component name="Rate band"><value xsi:type="xsd:string">Free</value></component><component name="Grace period"><value xsi:nil="true"/></component></expected></resultNode>
  </testCase>
  <testCase id="2">
    <description>One rule</description>
    <inputNode name="Club Member"><component name="Age in years"><value xsi:type="xsd:decimal">5</value></component><component name="Plan"><value xsi:type="xsd:string">Life</value></component></inputNode>
    <resultNode name="Fee Terms"><expected><component name="Rate band"><value xsi:type="xsd:string">Reduced</value></component><component name="Grace period"><value xsi:type="xsd:duration">P14D</value></component></expected></resultNode>
  </testCase>
  <testCase id="3">
    <description>The defaults</description>
    <inputNode name="Club Member"><component name="Age in years"><value xsi:type="xsd:decimal">18</value></component><component name="Plan"><value xsi:type="xsd:string">Life</value></component></inputNode>
    <resultNode name="Fee Terms"><expected><component name="Rate band"><value xsi:type="xsd:string">Full</value></component><component name="Grace period"><value xsi:type="xsd:duration">PT36H</value></component></expected></resultNode>
  </testCase>
  <testCase id="4">
    <description>Outside the input values</description>
    <inputNode name="Club Member"><component name="Age in years"><value xsi:type="xsd:decimal">121</value></component><component name="Plan"><value xsi:type="xsd:string">Life</value></component></inputNode>
    <resultNode name="Fee Terms" errorResult="true"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
  <testCase id="5">
    <description>Outside the type's allowed values</description>
    <inputNode name="Club Member"><component name="Age in years"><value xsi:type="xsd:decimal">5</value></component><component name="Plan"><value xsi:type="xsd:string">Weekly</value></component></inputNode>
    <resultNode name="Fee Terms" errorResult="true"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
</testCases>

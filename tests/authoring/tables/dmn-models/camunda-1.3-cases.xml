<testCases xmlns="http://www.omg.org/spec/DMN/20160719/testcase" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <modelName>camunda-1.3.dmn</modelName>
  <testCase id="1">
    <description>A null input</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">2</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-19</value></component></inputNode>
    <inputNode name="coupon"><value xsi:nil="true"/></inputNode>
    <resultNode name="Parcel class"><expected><component name="size"><value xsi:type="xsd:string">S</value></component><component name="rebate"><value xsi:nil="true"/></component></expected></resultNode>
    <resultNode name="Surcharge"><expected><value xsi:type="xsd:decimal">-1</value></expected></resultNode>
  </testCase>
  <testCase id="2">
    <description>Not null</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">0.1</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-24</value></component></inputNode>
    <inputNode name="coupon"><value xsi:type="xsd:string">X</value></inputNode>
    <resultNode name="Parcel class"><expected><component name="size"><value xsi:type="xsd:string">S</value></component><component name="rebate"><value xsi:type="xsd:decimal">-1.5</value></component></expected></resultNode>
    <resultNode name="Surcharge"><expected><value xsi:type="xsd:decimal">9.5</value></expected></resultNode>
  </testCase>
  <testCase id="3">
    <description>An absent input, in a list with null</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">19.99</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-25</value></component></inputNode>
    <resultNode name="Parcel class"><expected><component name="size"><value xsi:type="xsd:string">M</value></component><component name="rebate"><value xsi:nil="true"/></component></expected></resultNode>
    <resultNode name="Surcharge"><expected><value xsi:type="xsd:decimal">2</value></expected></resultNode>
  </testCase>
  <testCase id="4">
    <description>Outside a list with null</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">3</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-20</value></component></inputNode>
    <inputNode name="coupon"><value xsi:type="xsd:string">X</value></inputNode>
    <resultNode name="Parcel class"><expected><component name="size"><value xsi:type="xsd:string">M</value></component><component name="rebate"><value xsi:type="xsd:decimal">-3</value></component></expected></resultNode>
    <resultNode name="Surcharge"><expected><value xsi:type="xsd:decimal">9.5</value></expected></resultNode>
  </testCase>
  <testCase id="5">
    <description>The greatest is by number</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">20</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-22</value></component></inputNode>
    <resultNode name="Parcel class"><expected><component name="size"><value xsi:type="xsd:string">L</value></component><component name="rebate"><value xsi:type="xsd:decimal">0</value></component></expected></resultNode>
    <resultNode name="Surcharge"><expected><value xsi:type="xsd:decimal">10</value></expected></resultNode>
  </testCase>
  <testCase id="6">
    <description>No rule</description>
    <inputNode name="parcel"><component name="weight"><value xsi:type="xsd:decimal">0</value></component><component name="sent"><value xsi:type="xsd:date">2025-12-22</value></component></inputNode>
    <resultNode name="Parcel class"><expected><value xsi:nil="true"/></expected></resultNode>
  </testCase>
</testCases>

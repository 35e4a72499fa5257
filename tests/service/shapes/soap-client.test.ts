/** A client that knows only the WSDL calls the built command. */
import { BasicAuthSecurity, createClientAsync } from "soap";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PASSWORD, type Served, basic } from "../http/served.js";
import { serveSamples } from "./served-samples.js";

let served: Served;
beforeAll(async () => void (served = await serveSamples("resServiceUsers")), 60_000);
afterAll(() => served.stop());

async function clientOf(name: string) {
  const url = `${served.url}/DecisionService/ws/${name}/${name}?wsdl`;
  const client = await createClientAsync(url, {
    wsdl_headers: { authorization: basic("ann") },
  });
  client.setSecurity(new BasicAuthSecurity("ann", PASSWORD));
  return client;
}

test("with a .bom model, it gets typed and revised parameters", async () => {
  const client = await clientOf("lending");
  const sent = {
    borrower: { name: "A <b> & c", age: 16, yearlyIncome: 72000, creditScore: 710 },
    loan: { amount: 240000, term: 240, purpose: "home", rate: 0.031 },
  };
  const [answer] = await client.DecideAsync({ __DecisionID__: "soap-1", ...sent });
  expect(answer).toMatchObject({
    __DecisionID__: "soap-1",
    borrower: { name: "A <b> & c", age: 16 },
    __Decision__: { valid: false },
  });
  expect(answer.__Decision__.findings).toMatchObject([{ text: expect.stringContaining("18") }]);
  const { rate: _, ...unrated } = sent.loan;
  const [adult] = await client.DecideAsync({ borrower: { ...sent.borrower, age: 41 }, loan: unrated });
  expect(adult).toMatchObject({ __Decision__: { valid: true }, loan: { rate: expect.any(Number) } });
});

test("with an XSD, the rules see the namespaces and the attributes", async () => {
  const client = await clientOf("customer");
  const order = { attributes: { reference: "A-2" }, orderDate: "2023-12-01", deliveryDate: "2024-03-01", total: 1000 };
  const customer = {
    name: "John",
    birthDate: "1984-03-12",
    joiningDate: "2024-01-15",
    email: "j@example.com",
    order: [order],
  };
  const [answer] = await client.DecideAsync({ customer });
  expect(answer.customer).toMatchObject({ name: "John", category: "Gold", order: [{ total: 1000 }] });
  expect(answer.__Decision__.findings).toContainEqual(
    expect.objectContaining({ text: "Order A-2 took more than 14 days." }),
  );
});

test("it gets a fault", async () => {
  const client = await clientOf("lending");
  client.addSoapHeader('<h xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" s:mustUnderstand="1"/>');
  await expect(client.DecideAsync({})).rejects.toMatchObject({
    response: { status: 500 },
    root: { Envelope: { Body: { Fault: { faultcode: "soap:MustUnderstand" } } } },
  });
});

@spec:data#store-a-graph
Feature: Store a graph

  Rule: Canonical N-Triples are stored under their hash

    Scenario: A claim is stored and read back
      Given alice has stored the graph claim:
        """
        <https://example.org/field> <https://example.org/note> "a\ttab, a \u0000 and '; DROP TABLE tx"@en-gb .
        <https://example.org/field> <https://example.org/note> "～" .
        <https://example.org/field> <https://example.org/note> "🌃" .
        """
      Then the response's URI is that of claim under "g"
      And the transaction emits "data" with:
        | uri    | $claimUri |
        | hash   | $claim    |
        | kind   | graph     |
        | signer | $alice    |
        | first  | true      |
      When "weft.data.v1.Query/Record" is queried with '{"id": "$claim"}'
      Then the answer has:
        """
        {"records": [{"uri": "$claimUri", "kind": "DATA_KIND_GRAPH", "hash": "$claimUpper", "signer": "$alice",
          "height": "$claimHeight", "tx_hash": "$claimTx"}]}
        """

  Rule: Any other text is refused at its first bad line

    Scenario: Text that is not canonical
      Then each of these graphs from alice fails with "data/2":
        | text                                                        | reason                                     |
        | <a:s> <a:p> "2" .\n<a:s> <a:p> "1" .\nnonsense\n            | line 2: it is out of order                 |
        | <a:s> <a:p> "1" .\n<a:s> <a:p> "1" .\n                      | line 2: it is a duplicate                  |
        | <a:s> <a:p> "1" .\n<a:s> <a:p> _:b .\n                      | line 2: the object is a blank node         |
        | <a:s> <a:p> "1" .                                           | line 1: the last line must end with a line |
        | <a:s> <a:p> "1" .<CR>\n                                     | line 1: the line ends with CR LF           |
        | <a:s>  <a:p> "1" .\n                                        | one space between them                     |
        | <a:s> <a:p> "1" <a:g> .\n                                   | follows the literal                        |
        | <a:s> <a:p> "<TAB>" .\n                                     | U+0009, which must be escaped              |
        | <a:s> <a:p> "\u0041" .\n                                    | an escape that RDFC-1.0 does not use       |
        | <a:s> <a:p> "1"^^<http://www.w3.org/2001/XMLSchema#string> .\n | xsd:string must be left out             |
        | <a:s> <a:p> "1"@EN .\n                                      | is not in lower case                       |
        | <a:s> <a:p> "1"@ .\n                                        | needs a language tag                       |
        | <field> <a:p> "1" .\n                                       | the IRI <field> is relative                |
        | <a:s> <a:p> <a:o>}{<a:x> .\n                                | holds the character                        |

  Rule: The hash must be the graph's

    Scenario: The hash of something else
      Given other is the hash of "something else"
      When alice sends "weft.data.v1.MsgStoreGraph":
        """
        {"signer": "$alice", "ntriples": "<a:s> <a:p> <a:o> .\n", "hash": "$otherBase64"}
        """
      Then the transaction fails with "data/3"
      When "weft.data.v1.Query/Records" is queried
      Then the answer has '{"records": []}'

  Rule: Each byte costs gas, up to a limit

    Scenario: A byte is paid for in the transaction, the check and the store
      Then 1000 more bytes of graph cost alice about 70000 more gas

    Scenario: The largest graph, and one byte more
      When alice stores a graph of 1000000 bytes
      Then the transaction succeeds
      When alice stores a graph of 1000001 bytes
      Then the transaction fails with "data/4"

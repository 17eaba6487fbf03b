@spec:contract-calls#events
Feature: A contract's events

  Background:
    Given puppet called one

  Rule: They carry the contract's address, and are trimmed
    Scenario: attributes and a custom event
      When alice tells one:
        """
        { "ok": { "attributes": [{ "key": " z ", "value": " 1 " }, { "key": "a", "value": "" }],
                  "events": [{ "type": " sown ", "attributes": [{ "key": "seeds", "value": "3" }] }] } }
        """
      Then the "wasm" event's keys are "_contract_address, z, a, msg_index"
      And the transaction emits "wasm" with:
        | z | 1 |
      And the transaction emits "wasm-sown" with:
        | _contract_address | $one |
        | seeds             | 3    |

    Scenario: no attributes
      Given alice has told one `{"ok":{}}`
      Then the transaction emits no "wasm" event

  Rule: A contract cannot forge or blank a key
    Scenario: a reserved key, an empty key and a short type
      When alice tells one `{"ok":{"attributes":[{"key":" _contract_address","value":"$bob"}]}}`
      Then the transaction fails with "wasm/21"
      When alice tells one `{"ok":{"attributes":[{"key":" ","value":"a"}]}}`
      Then the transaction fails with "wasm/21"
      When alice tells one `{"ok":{"events":[{"type":"ab "}]}}`
      Then the transaction fails with "wasm/21"

@spec:contract-calls#submessages-and-replies
Feature: Submessages and replies

  Background:
    Given puppets called one and two with 10uxrn

  Rule: A reply carries the id, the payload and the result
    Scenario: a wasm message succeeds
      When the puppet one sends:
        """
        { "id": 7, "reply_on": "success", "payload": "AQ==", "msg": { "wasm": { "execute": { "contract_addr": "$two",
          "msg": { "base64": { "ok": { "data": "Ag==", "attributes": [{ "key": "z", "value": "1" }, { "key": "A", "value": "<" }] } } } } } } }
        """
      Then one keeps under "reply":
        """
        { "gas_used": 0, "id": 7, "payload": "AQ==", "result": { "ok": {
          "events": [{ "type": "execute" }, { "type": "wasm", "attributes": [{ "key": "A", "value": "<" }, { "key": "_contract_address" }, { "key": "z" }] }],
          "data": "CgEC",
          "msg_responses": [{ "type_url": "/cosmwasm.wasm.v1.MsgExecuteContractResponse", "value": "CgEC" }] } } }
        """
      And the "wasm" event's keys are "A, _contract_address, z, msg_index"
      And the transaction emits "reply" with:
        | _contract_address | $one |

    Scenario: a bank message has no events
      When the puppet one sends `{"reply_on":"always","msg":{"bank":{"send":{"to_address":"$zoe","amount":[{"denom":"uxrn","amount":"1"}]}}}}`
      Then one keeps under "reply" `{"result":{"ok":{"events":[],"msg_responses":[{"type_url":"/cosmos.bank.v1beta1.MsgSendResponse","value":""}]}}}`

    Scenario: a reply on error is not called on success
      When the puppet one sends `{"reply_on":"error","msg":{"wasm":{"execute":{"contract_addr":"$two","msg":{"base64":{"store":1}}}}}}`
      Then one keeps nothing under "reply"
      And two keeps under "stored" `1`

  Rule: A failure is undone, and told without what might differ between nodes
    Scenario Outline: <failure>
      When the puppet one sends:
        """
        { "reply_on": "error", "gas_limit": 200000, "msg": { "wasm": { "execute": { "contract_addr": "$two",
          "funds": [{ "denom": "uxrn", "amount": "<amount>" }], "msg": { "base64": <message> } } } } }
        """
      Then one keeps under "reply" `{"result":{"error":"<told>"}}`
      And one holds 10uxrn
      And two keeps under "info" `{"sender":"$alice"}`
      Examples:
        | failure           | amount | message           | told                             |
        | its own error     | 1      | {"error":"no"}    | no: execute wasm contract failed |
        | a trap            | 1      | {"unreachable":0} | codespace: wasm, code: 29        |
        | too few coins     | 11     | {"ok":{}}         | codespace: sdk, code: 5          |
        | its own gas limit | 1      | {"loop":0}        | codespace: sdk, code: 11         |

    Scenario: without a reply on error, the whole call fails
      When the puppet one sends `{"reply_on":"success","msg":{"wasm":{"execute":{"contract_addr":"$two","msg":{"base64":{"error":"no"}}}}}}`
      Then the transaction fails with "wasm/5"

    Scenario: the transaction's own gas cannot be caught
      Given the next transaction has:
        | gas | 300000 |
      When the puppet one sends `{"reply_on":"error","gas_limit":300000,"msg":{"wasm":{"execute":{"contract_addr":"$two","msg":{"base64":{"loop":0}}}}}}`
      Then the transaction fails with "sdk/11"

  Rule: A reply has the last word
    Scenario: its data replaces the response's
      Given alice has told one `{"with":{"ok":{"data":"Ag=="}}}`
      When alice tells one `{"ok":{"data":"AQ==","messages":[{"reply_on":"always","msg":{"bank":{"send":{"amount":[]}}}}]}}`
      Then the response has:
        """
        { "data": "Ag==" }
        """

    Scenario: its error fails the call
      Given alice has told one `{"with":{"error":"regret"}}`
      When the puppet one sends `{"reply_on":"always","msg":{"bank":{"send":{"amount":[]}}}}`
      Then the transaction's log contains "reply: regret: execute wasm contract failed"

@spec:contract-calls#messages
Feature: A contract's messages

  Background:
    Given puppet called one with 10uxrn

  Rule: They run in the contract's name
    Scenario: coins are sent and burned
      When the puppet one sends:
        """
        [{ "bank": { "send": { "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "1" }, { "denom": "uxrn", "amount": "2" }] } } },
         { "bank": { "send": { "to_address": "$zoe", "amount": [] } } },
         { "bank": { "burn": { "amount": [{ "denom": "uxrn", "amount": "4" }] } } }]
        """
      Then the transaction emits "burn" with:
        | amount | 4uxrn |
      And zoe holds 3uxrn
      And one holds 3uxrn

    Scenario: a contract makes and administers another
      When the puppet one sends `{"wasm":{"instantiate2":{"code_id":1,"label":"made","admin":"$one","salt":"AQ==","msg":{"base64":{"ok":{}}}}}}`
      And "cosmwasm.wasm.v1.Query/ContractsByCreator" is queried with '{"creator_address":"$one"}'
      And the answer's "contract_addresses.0" is remembered as made
      And the puppet one sends:
        """
        [{ "wasm": { "migrate": { "contract_addr": "$made", "new_code_id": 1, "msg": { "base64": { "store": 1 } } } } },
         { "wasm": { "update_admin": { "contract_addr": "$made", "admin": "$bob" } } }]
        """
      Then made keeps under "stored" `1`
      When the puppet one sends `{"wasm":{"clear_admin":{"contract_addr":"$made"}}}`
      Then the transaction fails with "sdk/4"

    Scenario: any message, but only as itself
      When the puppet one sends a bank message from one as "stargate"
      Then zoe holds 1uxrn
      When the puppet one sends a bank message from alice as "any"
      Then the transaction fails with "sdk/4"

  Rule: What the chain cannot run is refused
    Scenario: unknown types and kinds, and bad coins
      When the puppet one sends `{"any":{"type_url":"/no.such.Msg","value":""}}`
      Then the transaction fails with "wasm/10"
      When the puppet one sends `{"staking":{"delegate":{}}}`
      Then the transaction fails with "wasm/20"
      When the puppet one sends `{"bank":{"burn":{"amount":[]}}}`
      Then the transaction fails with "wasm/12"
      When the puppet one sends `{"bank":{"burn":{"amount":[{"denom":"uxrn","amount":"11"}]}}}`
      Then the transaction fails with "sdk/5"

    Scenario: a contract calls itself without end
      Given alice has told one:
        """
        { "store": { "ok": { "messages": [{ "reply_on": "never",
          "msg": { "wasm": { "execute": { "contract_addr": "$one", "msg": { "base64": { "call": 0 } } } } } }] } } }
        """
      When alice tells one `{"call":0}`
      Then the transaction fails with "wasm/30"

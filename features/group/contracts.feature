@spec:group#identifiers
Feature: Groups and contracts

  Background:
    Given the group lab of "bob, carol" with threshold 2

  Rule: A contract accepts a group's short address

    Scenario: A group holds and spends cw20 tokens
      Given a cw20-base contract called seeds `{"name":"Seed","symbol":"SEED","decimals":0,"initial_balances":[{"address":"$lab","amount":"9"}]}`
      When bob and carol propose for lab, trying to execute it:
        """
        [{ "@type": "/cosmwasm.wasm.v1.MsgExecuteContract", "sender": "$lab", "contract": "$seeds",
           "msg": { "transfer": { "recipient": "$consortium", "amount": "4" } } }]
        """
      Then the proposal's actions succeed
      When seeds gets the smart query `{"balance":{"address":"$consortium"}}`
      Then the answer has '{ "data": { "balance": "4" } }'

  Rule: A group can be a contract's admin

    Scenario: The group migrates the contract, and its member cannot
      Given puppet called one
      And alice has sent the wasm message "MsgUpdateAdmin" `{"contract":"$one","new_admin":"$lab"}`
      When bob sends the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":1,"msg":{"store":1}}`
      Then the transaction fails with "sdk/4"
      When bob and carol propose for lab, trying to execute it:
        """
        [{ "@type": "/cosmwasm.wasm.v1.MsgMigrateContract", "sender": "$lab", "contract": "$one", "code_id": "1", "msg": { "store": 2 } }]
        """
      Then one keeps under "stored" `2`

  Rule: A contract can be a member

    Scenario: It votes for itself, and cannot speak as the group
      Given puppet called one
      And bob and carol have updated the group lab to "bob, one" with threshold 2
      And alice has sent 5uxrn to lab
      When the puppet one sends a bank message from lab as "any"
      Then the transaction fails with "sdk/4"
      Given bob has proposed that lab pays 5uxrn to zoe
      When the contract one casts the deciding vote on proposal 1
      Then zoe holds 5uxrn

@spec:contract-calls#queries
Feature: A contract's queries

  Background:
    Given puppets called one and two with 10uxrn

  Rule: Bank, wasm and safe gRPC queries are answered
    Scenario: bank
      When the puppet one asks `{"bank":{"balance":{"address":"$two","denom":"uxrn"}}}`
      Then one is answered `{"amount":{"denom":"uxrn","amount":"10"}}`
      When the puppet one asks `{"bank":{"all_balances":{"address":"$zoe"}}}`
      Then one is answered `{"amount":[]}`
      When the puppet one asks `{"bank":{"supply":{"denom":"none"}}}`
      Then one is answered `{"amount":{"denom":"none","amount":"0"}}`
      When the puppet one asks `{"bank":{"all_denom_metadata":{}}}`
      Then one is answered `{"metadata":[]}`
      When the puppet one asks `{"bank":{"denom_metadata":{"denom":"none"}}}`
      Then one keeps under "answer" `{"ok":{"error":"codespace: sdk, code: 38"}}`

    Scenario: wasm
      Given alice has told two `{"store":{"ok":"NDI="}}`
      When the puppet one asks `{"wasm":{"smart":{"contract_addr":"$two","msg":{"base64":{"call":0}}}}}`
      Then one is answered `42`
      When the puppet one asks `{"wasm":{"raw":{"contract_addr":"$two","key":{"base64":"stored"}}}}`
      Then one is answered `{"ok":"NDI="}`
      When the puppet one asks `{"wasm":{"raw_range":{"contract_addr":"$two","limit":1,"order":"descending"}}}`
      Then one is answered `{"data":[[{"base64":"stored"},{"base64":{"ok":"NDI="}}]],"next_key":{"base64":"info"}}`
      When the puppet one asks `{"wasm":{"contract_info":{"contract_addr":"$two"}}}`
      Then one is answered `{"code_id":1,"creator":"$alice","admin":"$alice","pinned":false}`
      When the puppet one asks `{"wasm":{"code_info":{"code_id":1}}}`
      Then one is answered `{"code_id":1,"creator":"$alice","checksum":"$checksum"}`

    Scenario: gRPC
      When the puppet one asks `{"stargate":{"path":"/cosmwasm.wasm.v1.Query/CodeInfo","data":"CAE="}}`
      Then one is answered `{"code_id":"1","creator":"$alice"}`
      When the puppet one asks `{"grpc":{"path":"/cosmwasm.wasm.v1.Query/Params","data":""}}`
      Then one keeps under "answer" `{"ok":{"ok":"CgYKAggDEAM="}}`
      When the puppet one asks `{"grpc":{"path":"/cosmwasm.wasm.v1.Query/SmartContractState","data":""}}`
      Then one keeps under "answer" `{"error":{"unsupported_request":{}}}`

  Rule: There is no stake
    Scenario: staking and distribution
      When the puppet one asks `{"staking":{"bonded_denom":{}}}`
      Then one is answered `{"denom":"uxrn"}`
      When the puppet one asks `{"staking":{"all_validators":{}}}`
      Then one is answered `{"validators":[]}`
      When the puppet one asks `{"staking":{"all_delegations":{"delegator":"$alice"}}}`
      Then one is answered `{"delegations":[]}`
      When the puppet one asks `{"distribution":{"delegator_withdraw_address":{"delegator_address":"$alice"}}}`
      Then one is answered `{"withdraw_address":"$alice"}`

  Rule: A failed query is an answer too
    Scenario: system errors and a contract's own
      When the puppet one asks `{"wasm":{"smart":{"contract_addr":"$bob","msg":"e30="}}}`
      Then one keeps under "answer" `{"error":{"no_such_contract":{"addr":"$bob"}}}`
      When the puppet one asks `{"wasm":{"code_info":{"code_id":9}}}`
      Then one keeps under "answer" `{"error":{"no_such_code":{"code_id":9}}}`
      When the puppet one asks `{"custom":{}}`
      Then one keeps under "answer" `{"error":{"unsupported_request":{"kind":"custom"}}}`
      When the puppet one asks `{"grpc":{"path":"/cosmwasm.wasm.v1.Query/ContractInfo","data":"Cn8="}}`
      Then one keeps under "answer" `{"ok":{"error":"codespace: undefined, code: 1"}}`
      When the puppet one asks `{"bank":7}`
      Then one keeps under "answer" `{"error":{"invalid_request":{"request":{"base64":{"bank":7}}}}}`
      When the puppet one asks `{"wasm":{"smart":{"contract_addr":"$two","msg":{"base64":{"error":"no"}}}}}`
      Then one keeps under "answer" `{"ok":{"error":"no: query wasm contract failed"}}`

    Scenario: queries nest ten deep, each with hundreds of frames
      Given alice has told one `{"store":{"wasm":{"smart":{"contract_addr":"$one","msg":{"base64":{"dive":0}}}}}}`
      When one gets the smart query `{"dive":0}`
      Then the query's log contains "codespace: wasm, code: 27"

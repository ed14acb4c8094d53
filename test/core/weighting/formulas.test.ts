import { decimal } from '../../../src/core/values/decimal';
import { formulaWeights } from '../../../src/core/weighting/formulas';

test('tilts that share an attribute each raise it to their own power', () => {
  const attribute = { name: 'score', number: '4', ofLine: false };
  const lines = [{ id: 'A', company: 'A', investable: decimal('100'), attribute }];
  const weightAt = (power: string) => formulaWeights({ tilt: 'score', power }, lines).get('A')!.toString();
  expect(['0.5', '-0.5', '2', '0.5'].map(weightAt)).toEqual(['200', '50', '1600', '200']);
});

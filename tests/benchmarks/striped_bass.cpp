// The striped bass objective in TMB. It shares no code with riverstock.models.striped_bass.
// Years count from 0 in 1932, and ages run from 0 to a plus group.
#include <TMB.hpp>

template <class Type>
Type square(Type x) { return x * x; }

template <class Type>
vector<Type> equilibrium(const vector<Type>& z) {
  int last = z.size() - 1;
  vector<Type> alive(last + 1);
  alive(0) = 1;
  for (int a = 1; a <= last; a++) alive(a) = alive(a - 1) * exp(-z(a - 1));
  alive(last) /= 1 - exp(-z(last));
  return alive;
}

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_VECTOR(m);  // by age
  DATA_VECTOR(eggs_per_fish);
  DATA_VECTOR(weight);
  DATA_VECTOR(river_catch);  // by year
  DATA_VECTOR(entrained_before);
  DATA_VECTOR(entrained_after);
  DATA_VECTOR(years_of_change);
  DATA_IVECTOR(f_block);  // -1 where there is none
  DATA_IVECTOR(anomaly_of);
  DATA_IVECTOR(tag_years);
  DATA_IVECTOR(share_years);
  DATA_IVECTOR(ratio_years);
  DATA_MATRIX(ocean_z);  // by year and age
  DATA_MATRIX(ocean_landing);
  DATA_MATRIX(other_killed);
  DATA_MATRIX(impingement);
  DATA_MATRIX(index);  // by year and survey; 0 where it is not used
  DATA_IVECTOR(stage);  // 0 eggs, 1 young of the year, 2 yearlings, 3 adults
  DATA_VECTOR(power);
  DATA_VECTOR(relative_sd);
  DATA_MATRIX(proportion);  // by sample and age
  DATA_IMATRIX(sample);  // gear, year, youngest age, oldest age
  DATA_VECTOR(target);  // survival, ocean share, and two ratios of egg production
  DATA_VECTOR(target_cv);
  DATA_SCALAR(coast_catch);
  DATA_SCALAR(recruitment_sd);
  DATA_SCALAR(other_anomalies);
  DATA_SCALAR(most_taken);
  DATA_INTEGER(river_gear);
  DATA_INTEGER(tagged_age);
  DATA_INTEGER(variance_predicted);
  DATA_INTEGER(older_in_total);
  DATA_INTEGER(plus_group);
  DATA_INTEGER(cfm_biomass);
  DATA_INTEGER(survival_pooled);

  PARAMETER(log_initial);
  PARAMETER(h);
  PARAMETER(log_r0);
  PARAMETER(slope);
  PARAMETER_VECTOR(full_age);
  PARAMETER_VECTOR(log_spread);
  PARAMETER_VECTOR(other_f);
  PARAMETER(log_sigma_age);
  PARAMETER(log_sigma_index);
  PARAMETER_VECTOR(anomaly);

  int years = river_catch.size(), ages = m.size();

  matrix<Type> selected(full_age.size(), ages);
  for (int g = 0; g < full_age.size(); g++)
    for (int a = 0; a < ages; a++) {
      Type short_by = CppAD::CondExpLt(Type(a), full_age(g), full_age(g) - Type(a), Type(0));
      selected(g, a) = exp(-square(short_by / exp(log_spread(g))) / 2);
    }

  Type eggs_per_recruit = (equilibrium(m) * eggs_per_fish).sum();
  Type alpha = eggs_per_recruit * (1 - h) / (4 * h);
  Type beta = (5 * h - 1) / (4 * h * exp(log_r0));

  // Spawning, then the power plants and the river fishery, then a year at sea.
  matrix<Type> n(years + 1, ages), survival(years, ages), stages(years, 4);
  n.setZero();
  vector<Type> z(ages), landed(years);
  for (int y = 0; y < years; y++) {
    for (int a = 0; a < ages; a++) {
      z(a) = m(a) + ocean_z(y, a);
      if (f_block(y) >= 0) z(a) += other_f(f_block(y)) * other_killed(y, a);
    }
    if (y == 0) {
      vector<Type> alive = equilibrium(z);
      for (int a = 1; a < ages; a++) n(0, a) = exp(log_initial) * alive(a);
    }
    Type eggs = 0, fish = 0, biomass = 0;
    for (int a = 1; a < ages; a++) eggs += n(y, a) * eggs_per_fish(a);
    Type larvae = eggs * (1 - entrained_before(y));
    Type luck = anomaly_of(y) >= 0 ? anomaly(anomaly_of(y)) : other_anomalies;
    n(y, 0) = larvae / (alpha + beta * larvae) * (1 - entrained_after(y)) *
              (1 - slope * years_of_change(y)) * exp(luck);
    for (int a = 0; a < ages; a++) {
      Type vulnerable = n(y, a) * selected(river_gear, a);
      fish += vulnerable;
      biomass += vulnerable * weight(a);
    }
    Type u = river_catch(y) / biomass;
    u /= sqrt(sqrt(sqrt(1 + square(square(square(u / most_taken))))));
    landed(y) = 0;
    for (int a = 0; a < ages; a++) {
      Type to_sea = (1 - u * selected(river_gear, a)) * (1 - impingement(y, a));
      survival(y, a) = to_sea * exp(-z(a));
      n(y + 1, std::min(a + 1, ages - 1)) += n(y, a) * survival(y, a);
      if (ocean_landing(y, a) > 0)
        landed(y) += n(y, a) * (to_sea - survival(y, a)) * ocean_landing(y, a) / z(a) * weight(a);
    }
    stages(y, 0) = eggs;
    stages(y, 1) = n(y, 0);
    stages(y, 2) = n(y, 1);
    stages(y, 3) = cfm_biomass ? biomass : fish;
  }

  Type nll = 0;

  for (int i = 0; i < index.cols(); i++) {
    std::vector<Type> residuals;
    Type log_q = 0, sd = exp(log_sigma_index) * relative_sd(i);
    for (int y = 0; y < years; y++)
      if (index(y, i) > 0) {
        residuals.push_back(log(index(y, i)) - power(i) * log(stages(y, stage(i))));
        log_q += residuals.back();
      }
    log_q /= Type(residuals.size());
    for (const Type& residual : residuals) nll += log(sd) + square((residual - log_q) / sd) / 2;
  }

  for (int s = 0; s < sample.rows(); s++) {
    int g = sample(s, 0), y = sample(s, 1), youngest = sample(s, 2), oldest = sample(s, 3);
    vector<Type> caught(ages);
    Type total = 0;
    for (int a = youngest; a < (older_in_total ? ages : oldest + 1); a++) {
      caught(a) = n(y, a) * selected(g, a);
      total += caught(a);
      if (plus_group && a > oldest) caught(oldest) += caught(a);
    }
    for (int a = youngest; a <= oldest; a++)
      if (proportion(s, a) > 0) {
        Type expected = caught(a) / total;
        Type sd = exp(log_sigma_age) / sqrt(variance_predicted ? expected : proportion(s, a));
        nll += log(sd) + square(log(proportion(s, a) / expected) / sd) / 2;
      }
  }

  Type survivors = 0, tagged = 0, hudson_catch = 0;
  for (int i = 0; i < tag_years.size(); i++)
    for (int a = tagged_age; a < ages; a++) {
      Type count = survival_pooled ? n(tag_years(i), a) : Type(1);
      survivors += count * survival(tag_years(i), a);
      tagged += count;
    }
  for (int i = 0; i < share_years.size(); i++) hudson_catch += landed(share_years(i));
  vector<Type> found(4);
  found(0) = survivors / tagged;
  found(1) = hudson_catch / coast_catch;
  for (int i = 0; i < 2; i++)
    found(2 + i) = stages(ratio_years(i), 0) / stages(ratio_years(i + 1), 0);
  for (int i = 0; i < 4; i++) nll += square(log(found(i) / target(i)) / target_cv(i)) / 2;

  for (int i = 0; i < anomaly.size(); i++)
    nll += log(recruitment_sd) + square(anomaly(i) / recruitment_sd) / 2;

  return nll;
}
